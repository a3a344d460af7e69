//! Seeded files with metadata in every place that it can be, whole and damaged.

use std::cell::Cell;
use std::iter::repeat_with;
use std::ops::Range;
use std::pin::pin;
use std::task::{Context, Poll, Waker};

use fastrand::Rng;
use jpeg_encoder::{ColorType, Encoder};
use vitrine_picture::{Caption, Error, File, Outcome, Request, prepare, prepare_with_pauses};

const SECRET: &[u8] = b"STAFF-NOTE";

fn rounds() -> u64 {
    std::env::var("VITRINE_FUZZ_ROUNDS").map_or(300, |rounds| rounds.parse().unwrap())
}

fn holds(bytes: &[u8], part: &[u8]) -> bool {
    bytes.windows(part.len()).any(|window| window == part)
}

fn prepared(file: &Vec<u8>, request: &Request) -> Vec<u8> {
    match prepare(file, request) {
        Ok(Outcome::Ready(prepared)) => prepared.assemble(file),
        other => panic!("{other:?}"),
    }
}

fn request(random: &mut Rng) -> Request {
    let mut text = || {
        let length = [0, 5, 3_000][random.usize(..3)];
        String::from_iter((0..length).map(|_| {
            random
                .choice("a &<>\"\0\u{1c}é北\u{ffff}".chars().collect::<Vec<_>>())
                .unwrap()
        }))
    };
    Request {
        turn: 0,
        limit: 64,
        caption: Caption {
            title: text(),
            creators: vec![text(); 30],
            rights: text(),
            link: text(),
            taken: Some("1925-05-17 00:00:00".into()),
            place: Some((-90.0, 180.0)),
        },
    }
}

/// A clean file, and the same with notes wherever its format allows them.
type Pair = (Vec<u8>, Vec<u8>);

fn with_notes(random: &mut Rng, parts: Vec<Vec<u8>>, note: impl Fn(&mut Rng) -> Vec<u8>) -> Pair {
    let mut noted = parts[0].clone();
    for part in &parts[1..] {
        for _ in 0..random.usize(..3) {
            noted.extend(note(random));
        }
        noted.extend(part);
    }
    noted.extend(SECRET);
    (parts.concat(), noted)
}

fn jpeg(random: &mut Rng) -> Pair {
    let (width, height) = (random.u16(1..=64), random.u16(1..=64));
    let pixels = Vec::from_iter((0..usize::from(width * height) * 3).map(|_| random.u8(..)));
    let mut file = Vec::new();
    let mut encoder = Encoder::new(&mut file, 90);
    encoder.set_progressive(random.bool());
    encoder.set_restart_interval(random.u16(..3));
    encoder
        .encode(&pixels, width, height, ColorType::Rgb)
        .unwrap();
    let starts_segment = |at: &usize| file[*at] == 0xff && matches!(file[at + 1], 0xda | 0xd9);
    let cuts = Vec::from_iter(
        [0, 2, 20]
            .into_iter()
            .chain((20..file.len() - 1).filter(starts_segment))
            .chain([file.len()]),
    );
    let parts = cuts
        .windows(2)
        .map(|cut| file[cut[0]..cut[1]].to_vec())
        .collect();
    with_notes(random, parts, |random| {
        let kinds: [&[u8]; 5] = [b"", b"Exif\0\0", b"MPF\0", b"JFXX\0", b"\xff\xd9\xff\xda"];
        let content = [kinds[random.usize(..5)], SECRET].concat();
        let marker = if random.bool() {
            0xfe
        } else {
            random.u8(0xe0..=0xef)
        };
        [&[0xff, marker, 0, content.len() as u8 + 2][..], &content].concat()
    })
}

fn png(random: &mut Rng) -> Pair {
    let chunk = |kind: &[u8], content: &[u8]| {
        [
            &(content.len() as u32).to_be_bytes()[..],
            kind,
            content,
            &[0; 4],
        ]
        .concat()
    };
    let head = [
        &b"\x89PNG\r\n\x1a\n"[..],
        &chunk(b"IHDR", b"\0\0\0\x09\0\0\0\x07\x08\x02\0\0\0"),
    ]
    .concat();
    let parts = vec![
        head,
        chunk(b"gAMA", b"1234"),
        chunk(b"IDAT", b"pixels"),
        chunk(b"IEND", b""),
    ];
    with_notes(random, parts, |random| {
        chunk(
            [b"tEXt", b"iTXt", b"zTXt", b"eXIf", b"tIME", b"prVt"][random.usize(..6)],
            SECRET,
        )
    })
}

fn gif(random: &mut Rng) -> Pair {
    let parts = [
        &b"GIF89a\x01\0\x01\0\x80\0\0\0\0\0\xff\xff\xff"[..],
        b"\x2c\0\0\0\0\x01\0\x01\0\0\x02\x02\x44\x01\0",
        b"\x3b",
    ];
    with_notes(random, parts.map(Vec::from).into(), |random| {
        [
            &[
                0x21,
                [0xfe, 0xff, 0x01][random.usize(..3)],
                SECRET.len() as u8,
            ],
            SECRET,
            &[0],
        ]
        .concat()
    })
}

/// The start of an RGB TIFF in one strip, which follows at once.
fn tiff_head(width: u32, height: u32, compression: u32) -> Vec<u8> {
    let tags = [
        (256_u16, width),
        (257, height),
        (258, 8),
        (259, compression),
        (262, 2),
        (273, 110),
        (277, 3),
        (279, u32::MAX),
    ];
    let entries = tags.map(|(tag, value)| {
        [
            &tag.to_le_bytes()[..],
            b"\x04\0\x01\0\0\0",
            &value.to_le_bytes(),
        ]
        .concat()
    });
    [&b"II*\0\x08\0\0\0\x08\0"[..], &entries.concat(), &[0; 4]].concat()
}

#[test]
fn notes_never_survive_and_nothing_else_is_lost() {
    for seed in 0..rounds() {
        let random = &mut Rng::with_seed(seed);
        let ((clean, noted), request) =
            ([jpeg, png, gif][seed as usize % 3](random), request(random));
        let plain = Request {
            limit: 64,
            ..Request::default()
        };
        assert_eq!(prepared(&noted, &plain), clean, "seed {seed}");
        let credited = prepared(&noted, &request);
        let fingerprint = |file, request| match prepare(file, request) {
            Ok(Outcome::Ready(prepared)) => prepared.fingerprint,
            other => panic!("{other:?}"),
        };
        assert_eq!(fingerprint(&clean, &plain), fingerprint(&clean, &request));
        assert!(!holds(&credited, SECRET), "seed {seed}");
        assert_eq!(prepared(&credited, &request), credited, "seed {seed}");
        assert_eq!(prepared(&credited, &plain), clean, "seed {seed}");
    }
}

#[test]
fn a_damaged_file_gives_an_error_or_a_photo_within_the_limit() {
    for seed in 0..rounds() * 4 {
        let random = &mut Rng::with_seed(seed);
        let mut file = match seed % 4 {
            3 => [
                tiff_head(90, 9, [1, 2, 3, 4, 5, 7, 8, 32773][random.usize(..8)]),
                jpeg(random).0.repeat(9),
            ]
            .concat(),
            kind => [jpeg, png, gif][kind as usize](random).1,
        };
        for _ in 0..random.usize(1..4) {
            let reach = file.len().min(if random.bool() { 200 } else { usize::MAX });
            file[random.usize(..reach)] = [0, 1, 0xff, random.u8(..)][random.usize(..4)];
        }
        if random.u8(..4) == 0 {
            file.truncate(random.usize(..file.len()));
        }
        if let Ok(Outcome::Ready(prepared)) = prepare(&file, &request(random)) {
            assert!(prepared.size.0.max(prepared.size.1) <= 64, "seed {seed}");
            assert!(!prepared.assemble(&file).is_empty());
        }
    }
}

#[test]
fn a_jpeg_over_the_limit_is_never_passed_on() {
    let mut file = Vec::new();
    Encoder::new(&mut file, 90)
        .encode(&[0; 65], 1, 65, ColorType::Luma)
        .unwrap();
    assert_eq!(
        prepare(
            &file,
            &Request {
                limit: 64,
                ..Request::default()
            }
        ),
        Ok(Outcome::NeedsReducing)
    );
}

#[test]
fn a_tiff_in_one_strip_is_read_in_small_parts() {
    struct Master {
        head: Vec<u8>,
        length: u64,
        longest_read: Cell<u64>,
    }
    impl File for Master {
        fn length(&self) -> u64 {
            self.length
        }

        fn read(&self, range: Range<u64>) -> Option<Vec<u8>> {
            self.longest_read
                .update(|longest| longest.max(range.end - range.start));
            let mut bytes = self
                .head
                .get(range.start as usize..)
                .unwrap_or_default()
                .to_vec();
            bytes.resize((range.end - range.start) as usize, 90);
            Some(bytes)
        }
    }
    let mut master = Master {
        head: tiff_head(2000, 1500, 1),
        length: 110 + 9_000_000,
        longest_read: Cell::default(),
    };
    let request = Request {
        limit: 100,
        ..Request::default()
    };
    assert!(
        matches!(prepare(&master, &request), Ok(Outcome::Ready(prepared)) if prepared.size == (100, 75))
    );
    assert_eq!(master.longest_read.get(), 4 << 20);
    master.length -= 1;
    assert_eq!(prepare(&master, &request), Err(Error::Damaged));

    (master.head, master.length) = (tiff_head(4000, 3000, 1), 110 + 36_000_000);
    let mut work = pin!(prepare_with_pauses(&master, &request));
    let mut context = Context::from_waker(Waker::noop());
    let pauses = repeat_with(|| work.as_mut().poll(&mut context)).take_while(Poll::is_pending);
    assert_eq!(pauses.count(), 2);
}
