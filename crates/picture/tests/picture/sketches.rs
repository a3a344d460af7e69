//! A picture is known again through another size, another tone and a trim, and is told from its look-alikes.

use vitrine_picture::{Closeness, Hashes, Sketch};

/// The brightness, from 0 to 1, at a place in the unit square.
type Scene = Box<dyn Fn(f32, f32) -> f32>;

/// Houses under a sky that is darker towards the top.
fn street(seed: u64) -> Scene {
    let mut random = fastrand::Rng::with_seed(seed);
    let houses = Vec::from_iter((0..25).map(|_| [(); 5].map(|()| random.f32())));
    Box::new(move |x, y| {
        let covers = |[left, top, width, height, _]: &&[f32; 5]| {
            (x - left).abs() < 0.03 + width * 0.1
                && (y - 0.2 - top * 0.8).abs() < 0.03 + height * 0.1
        };
        houses
            .iter()
            .find(covers)
            .map_or(0.6 + y * 0.3, |house| house[4])
    })
}

fn sketch(scene: impl Fn(f32, f32) -> f32, width: usize) -> Sketch {
    let height = width * 3 / 4;
    let level = |at: usize| {
        scene(
            ((at % width) as f32 + 0.5) / width as f32,
            ((at / width) as f32 + 0.5) / height as f32,
        )
    };
    let pixels = Vec::from_iter((0..width * height).flat_map(|at| [(level(at) * 255.0) as u8; 4]));
    Sketch::of_pixels(width, height, &pixels).unwrap()
}

#[test]
fn a_copy_is_the_same_and_another_street_is_different() {
    let mut same = 0;
    for seed in 0..20 {
        let (scene, mut random) = (street(seed), fastrand::Rng::with_seed(seed));
        let ([left, top, right, bottom], gamma) =
            ([(); 4].map(|()| random.f32() * 0.07), 0.6 + random.f32());
        let trimmed = |x, y| {
            scene(
                left + x * (1.0 - left - right),
                top + y * (1.0 - top - bottom),
            )
        };
        let (own, copy) = (
            sketch(&scene, 200),
            sketch(|x, y| 0.2 + trimmed(x, y).powf(gamma) * 0.7, 140),
        );
        assert!(
            own.hashes().distance(&copy.hashes()) <= Hashes::NEAR,
            "seed {seed}"
        );
        assert!(own.resembles(&copy).is_some(), "seed {seed}");
        same += usize::from(copy.compare(&own) == Closeness::Same);
        let other = sketch(street(seed + 100), 200);
        assert_eq!(
            (own.resembles(&other), own.compare(&other)),
            (None, Closeness::Different),
            "seed {seed}"
        );
    }
    assert!(same >= 18, "{same}");
}

#[test]
fn a_look_alike_is_neither_the_same_nor_different() {
    let scene = street(1);
    let own = sketch(&scene, 200);
    let with_passer_by = |x: f32, y: f32| {
        if (x - 0.5).abs() < 0.025 && (y - 0.15).abs() < 0.06 {
            0.05
        } else {
            scene(x, y)
        }
    };
    let turned = |x: f32, y: f32| scene(y, 1.0 - x);
    assert_eq!(
        [
            own.compare(&sketch(with_passer_by, 200)),
            own.compare(&sketch(turned, 200))
        ],
        [Closeness::Alike; 2]
    );
    assert_ne!(
        own.compare(&sketch(|x, y| scene(0.3 + x * 0.65, 0.3 + y * 0.65), 200)),
        Closeness::Different
    );
}

/// A postcard's back: a bold stamp, and faint lines of writing whose lengths depend on the seed.
fn card_back(seed: u64) -> Scene {
    let mut random = fastrand::Rng::with_seed(seed);
    let ends = [(); 8].map(|()| 0.3 + random.f32() * 0.15);
    Box::new(move |x, y| {
        let line = y * 10.0 - 1.0;
        let is_writing = (0.0..8.0).contains(&line)
            && line.fract() < 0.3
            && (0.1..ends[line as usize]).contains(&x);
        match (
            (0.75..0.88).contains(&x) && (0.12..0.3).contains(&y),
            is_writing,
        ) {
            (true, _) => 0.3,
            (_, true) => 0.7,
            _ => 0.9,
        }
    })
}

#[test]
fn cards_that_differ_only_in_their_writing_are_not_the_same() {
    for seed in 0..10 {
        let own = sketch(card_back(seed), 200);
        assert_eq!(
            own.compare(&sketch(card_back(seed + 100), 200)),
            Closeness::Alike,
            "seed {seed}"
        );
        assert_eq!(
            own.compare(&sketch(card_back(seed), 400)),
            Closeness::Same,
            "seed {seed}"
        );
    }
}

#[test]
fn two_blanks_say_nothing_of_each_other() {
    let (blank, stained) = (sketch(|_, _| 0.9, 100), sketch(|x, _| 0.9 - x * 0.05, 100));
    assert_eq!(
        (blank.compare(&stained), blank.resembles(&blank)),
        (Closeness::Blank, None)
    );
    assert_eq!(blank.compare(&sketch(street(1), 200)), Closeness::Different);
}

#[test]
fn any_pixels_give_a_sketch_that_can_be_stored_and_compared() {
    let mut random = fastrand::Rng::with_seed(1);
    for (width, height) in [(1, 1), (1, 300), (47, 2), (49, 48)] {
        let pixels = Vec::from_iter((0..width * height * 4).map(|_| random.u8(..)));
        let sketch = Sketch::of_pixels(width, height, &pixels).unwrap();
        assert_eq!(
            Sketch::from_bytes(sketch.bytes().to_vec()).as_ref(),
            Some(&sketch)
        );
        assert_eq!(
            Hashes::from_text(&sketch.hashes().to_text()),
            Some(sketch.hashes())
        );
        assert!(sketch.compare(&sketch) >= Closeness::Blank);
        assert_eq!(Sketch::of_pixels(width + 1, height, &pixels), None);
    }
}
