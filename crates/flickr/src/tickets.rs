//! Uploads that return before Flickr has processed the file, and asking how they went.

use crate::{Call, Client, Error, Node, PhotoId, Request, Stamper, TicketId, Transport, Upload};

impl<T: Transport, S: Stamper> Client<T, S> {
    /// Like [`upload`](Self::upload), but gives a ticket for [`CheckTickets`].
    pub async fn upload_for_ticket(
        &self,
        upload: &Upload,
        file: T::File,
        file_name: &str,
    ) -> Result<TicketId, Error> {
        let request = upload.request().param("async", 1);
        let url = &self.endpoints().upload_url;
        self.send_file(url, request, file, file_name, read_ticket_id)
            .await
    }

    /// Like [`replace`](Self::replace), but gives a ticket for [`CheckTickets`].
    pub async fn replace_for_ticket(
        &self,
        photo: &PhotoId,
        file: T::File,
        file_name: &str,
    ) -> Result<TicketId, Error> {
        let (url, request) = self.replacement(photo)?;
        let request = request.param("async", 1);
        self.send_file(&url, request, file, file_name, read_ticket_id)
            .await
    }
}

fn read_ticket_id(reply: Node<'_>) -> Option<TicketId> {
    reply.get("ticketid").id()
}

/// `flickr.photos.upload.checkTickets`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CheckTickets {
    pub tickets: Vec<TicketId>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ticket {
    pub id: TicketId,
    pub state: TicketState,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TicketState {
    Pending,
    Done(PhotoId),
    Failed,
    /// Flickr knows no such ticket.
    Unknown,
}

impl Call for CheckTickets {
    type Output = Vec<Ticket>;

    fn request(&self) -> Request {
        let ids: Vec<_> = self.tickets.iter().map(TicketId::as_str).collect();
        Request::read("flickr.photos.upload.checkTickets").param("tickets", ids.join(","))
    }

    fn read(&self, reply: Node<'_>) -> Option<Vec<Ticket>> {
        let list = Some(reply.get("uploader")).filter(|list| list.exists())?;
        list.get("ticket").items().map(Ticket::read).collect()
    }
}

impl Ticket {
    fn read(ticket: Node<'_>) -> Option<Self> {
        let state = match ticket.get("complete").number::<u8>() {
            _ if ticket.get("invalid").flag() == Some(true) => TicketState::Unknown,
            Some(0) => TicketState::Pending,
            Some(1) => TicketState::Done(ticket.get("photoid").id()?),
            Some(2) => TicketState::Failed,
            _ => return None,
        };
        let id = ticket.get("id").id()?;
        Some(Self { id, state })
    }
}
