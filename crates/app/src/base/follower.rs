//! How a part keeps up with the parts that it is built on, which never call it.

use std::cell::RefCell;
use std::rc::Rc;

pub(crate) trait Follower: 'static {
    /// What it must notice of the others. They are read after every change, so they must be quick to get.
    type Inputs: Clone + Default + PartialEq;

    fn inputs(&self) -> Self::Inputs;

    /// Is called whenever the inputs have come to differ.
    fn follow(self: &Rc<Self>, before: Self::Inputs, now: Self::Inputs);
}

/// Each tells whether it had anything to follow.
#[derive(Default)]
pub(crate) struct Followers(Vec<Box<dyn Fn() -> bool>>);

impl Followers {
    pub(crate) fn add<F: Follower>(&mut self, part: Rc<F>) -> Rc<F> {
        let (follower, followed) = (part.clone(), RefCell::<F::Inputs>::default());
        self.0.push(Box::new(move || {
            let now = follower.inputs();
            let has_changed = *followed.borrow() != now;
            if has_changed {
                follower.follow(followed.replace(now.clone()), now);
            }
            has_changed
        }));
        part
    }

    /// Goes round until no part's inputs change, so it does not matter in which order they were added.
    pub(crate) fn catch_up(&self) {
        while self.0.iter().filter(|follow| follow()).count() > 0 {}
    }
}
