//! Composes each scene from sky, land, water and motifs.

use super::{
    Finish, Master, Scene,
    canvas::{Canvas, Ink},
    motifs::{self, CREAM, RED},
};

/// Zenith, horizon, sun, water and shadow, at several hours of the day.
const PALETTES: [[u32; 5]; 7] = [
    [0x35507f, 0xf6bd85, 0xfff1cf, 0x35597c, 0x1a2238],
    [0x4a94c0, 0xe6f0e4, 0xfffbe8, 0x22708f, 0x17323f],
    [0x5d4a7d, 0xf59a6b, 0xffe3a3, 0x4c4470, 0x211a33],
    [0x2f7f86, 0xf5e2a8, 0xfff8dc, 0x1d6a70, 0x14302f],
    [0xd9714e, 0xfadb98, 0xfff6dc, 0x2f6673, 0x252733],
    [0x7fa6c4, 0xf9dccb, 0xfffaf0, 0x557f9e, 0x25364a],
    [0x16264a, 0x6f9bb3, 0xf4f1dc, 0x1b3a5c, 0x0c1426],
];

struct Light {
    zenith: Ink,
    horizon: Ink,
    sun: Ink,
    water: Ink,
    dark: Ink,
    sun_x: f32,
    bands: u16,
}

pub fn draw(c: &mut Canvas, master: &Master) {
    let [zenith, horizon, sun, water, dark] =
        PALETTES[(master.seed * 3 % 7) as usize].map(Ink::hex);
    let bands = if master.finish == Finish::Poster {
        7
    } else {
        90
    };
    let light = Light {
        zenith,
        horizon,
        sun,
        water,
        dark,
        sun_x: c.between(150.0, 850.0),
        bands,
    };
    let level = c.height * c.between(0.58, 0.66);
    let scene = match master.scene {
        Scene::Card => return card(c),
        Scene::Text => return text(c),
        Scene::Blank => return blank_card(c),
        Scene::Docks => docks,
        Scene::Town => town,
        Scene::Lighthouse => lighthouse,
        Scene::Regatta => regatta,
        Scene::Mountains => mountains,
        Scene::Viaduct => viaduct,
    };
    let mirrored = c.pick(&[false, true]);
    c.at(
        if mirrored { 1000.0 } else { 0.0 },
        0.0,
        if mirrored { -1.0 } else { 1.0 },
        |c| {
            sky(c, &light, level);
            scene(c, &light, level);
        },
    );
}

fn sky(c: &mut Canvas, light: &Light, level: f32) {
    c.gradient(0.0, level, light.zenith, light.horizon, light.bands);
    let (y, radius) = (level * c.between(0.3, 0.55), c.between(35.0, 65.0));
    for (ring, opacity) in [(2.6, 0.07), (1.9, 0.1), (1.4, 0.15), (1.0, 1.0)] {
        c.oval(
            light.sun_x,
            y,
            radius * ring,
            radius * ring,
            light.sun.with_opacity(opacity),
        );
    }
    for _ in 0..6 {
        let (x, y, width) = (
            c.between(0.0, 1000.0),
            level * c.between(0.1, 0.65),
            c.between(70.0, 190.0),
        );
        for (shift, rise, share) in [(0.0, 0.0, 1.0), (0.35, 9.0, 0.6), (-0.5, -7.0, 0.7)] {
            c.oval(
                x + width * shift,
                y - rise,
                width * share,
                8.0 * share + 2.0,
                light.sun.with_opacity(0.2),
            );
        }
    }
    let flock = c.between(150.0, 750.0);
    for _ in 0..5 {
        let (x, y, size) = (
            flock + c.between(-90.0, 90.0),
            level * c.between(0.15, 0.4),
            c.between(0.12, 0.26),
        );
        c.at(x, y, size, |c| {
            motifs::gull(c, light.dark.with_opacity(0.75))
        });
    }
}

/// Hills that stand on `base`. With `sharp` they are peaks.
fn ridge(c: &mut Canvas, base: f32, height: f32, sharp: bool, ink: Ink) {
    let phases = [(); 5].map(|()| c.between(0.0, 6.3));
    let stretch = c.between(170.0, 260.0);
    let mut outline = vec![(1010.0, c.height), (-10.0, c.height)];
    for x in (-10..=1010_i16).step_by(5).map(f32::from) {
        let (mut rise, mut weight, mut speed) = (0.0, 0.55, 1.0);
        for phase in phases {
            let wave = (x / stretch * speed + phase).sin();
            rise += weight
                * if sharp {
                    1.0 - wave.abs()
                } else {
                    0.5 + wave / 2.0
                };
            (weight, speed) = (weight * 0.45, speed * 2.2);
        }
        outline.push((x, base - rise * height));
    }
    c.shape(&outline, ink);
}

fn distant_hills(c: &mut Canvas, light: &Light, level: f32, height: f32, sharp: bool) {
    let shade = light.zenith.mix(light.dark, 0.55);
    for (share, depth) in [(1.0, 0.25), (0.68, 0.48), (0.36, 0.75)] {
        ridge(
            c,
            level,
            height * share,
            sharp && share > 0.5,
            light.horizon.mix(shade, depth),
        );
    }
}

fn sea(c: &mut Canvas, light: &Light, level: f32) {
    let depth = c.height - level;
    c.gradient(
        level,
        c.height,
        light.horizon.mix(light.water, 0.5),
        light.water.mix(light.dark, 0.35),
        light.bands,
    );
    for ripple in 0..260 {
        let near = c.between(0.0, 1.0).powi(2);
        let (x, ink) = match ripple % 3 {
            0 => (
                light.sun_x + c.between(-1.0, 1.0) * (25.0 + near * 80.0),
                light.sun.with_opacity(0.5),
            ),
            1 => (c.between(0.0, 1000.0), light.horizon.with_opacity(0.2)),
            _ => (c.between(0.0, 1000.0), light.dark.with_opacity(0.16)),
        };
        let length = c.between(8.0, 24.0) * (1.0 + near * 2.0);
        c.oval(x, level + 3.0 + near * depth, length, 0.7 + near * 1.8, ink);
    }
}

fn quay(c: &mut Canvas, light: &Light, y: f32, end: f32) {
    c.rect(
        -10.0,
        y + 14.0,
        end + 10.0,
        26.0,
        light.dark.with_opacity(0.25),
    );
    c.rect(
        -10.0,
        y,
        end + 10.0,
        14.0,
        light.dark.mix(light.horizon, 0.16),
    );
    for x in (0..end as u16).step_by(26).map(f32::from) {
        c.rect(x, y - 3.0, 4.0, 24.0, light.dark);
    }
}

/// Boats from far to near, so that the nearer hide the farther.
fn fleet(c: &mut Canvas, light: &Light, level: f32, count: u8, largest: f32) {
    let first = c.between(0.0, 1.0);
    for boat in (1..=count).map(f32::from) {
        let near = boat / f32::from(count);
        let (x, y) = (
            110.0 + (first + boat * 0.618).fract() * 780.0,
            level + (c.height - level) * (0.12 + near * near * 0.52),
        );
        c.at(x, y, largest * (0.2 + 0.8 * near * near), |c| {
            motifs::yacht(c, light.dark)
        });
    }
}

fn docks(c: &mut Canvas, light: &Light, level: f32) {
    distant_hills(c, light, level, 150.0, false);
    sea(c, light, level);
    let end = c.between(480.0, 700.0);
    for x in (10..end as u16 - 90).step_by(46).map(f32::from) {
        c.at(x, level + 14.0, 0.8, |c| motifs::house(c, light.dark));
    }
    for x in [0.16, 0.52, 0.9] {
        let size = c.between(1.2, 1.65);
        c.at(end * x, level + 14.0, size, |c| {
            motifs::crane(c, light.dark)
        });
    }
    quay(c, light, level + 14.0, end);
    let (x, size) = (c.between(480.0, 690.0), c.between(1.9, 2.7));
    c.at(x, level + (c.height - level) * 0.56, size, |c| {
        motifs::steamer(c, light.dark)
    });
}

fn town(c: &mut Canvas, light: &Light, level: f32) {
    distant_hills(c, light, level, 300.0, false);
    sea(c, light, level);
    let spire = c.between(200.0, 600.0);
    c.at(spire, level, 1.0, |c| {
        c.rect(-18.0, -200.0, 36.0, 200.0, CREAM.mix(light.dark, 0.35));
        c.shape(
            &[(-22.0, -200.0), (0.0, -285.0), (22.0, -200.0)],
            light.dark,
        );
        c.oval(0.0, -178.0, 9.0, 9.0, CREAM);
    });
    for (rise, size, end) in [(62.0, 0.8, 700), (30.0, 0.9, 800), (-12.0, 1.0, 880)] {
        for x in (0..end).step_by((size * 58.0) as usize) {
            let sink = (x as f32 / end as f32).powi(6) * f32::max(rise, 0.0);
            c.at(x as f32, level - rise + sink, size, |c| {
                motifs::house(c, light.dark)
            });
        }
    }
    quay(c, light, level + 12.0, 930.0);
    fleet(c, light, level + 50.0, 3, 1.3);
}

fn lighthouse(c: &mut Canvas, light: &Light, level: f32) {
    distant_hills(c, light, level, 70.0, false);
    sea(c, light, level);
    let ship = c.between(130.0, 300.0);
    c.at(ship, level + 35.0, 0.7, |c| motifs::steamer(c, light.dark));
    let (x, size) = (c.between(640.0, 760.0), level / c.between(165.0, 200.0));
    c.at(x, level + 4.0, size, |c| motifs::lighthouse(c, light.dark));
    for (drop, shade) in [(0.0, 0.24), (45.0, 0.12), (110.0, 0.0)] {
        let (top, left) = (level + drop, x - 110.0 + drop * 0.9);
        let mut outline = vec![
            (1010.0, c.height),
            (1010.0, top - 10.0),
            (left + 150.0, top),
            (left, top + 4.0),
        ];
        for step in (1..=9_u8).map(f32::from) {
            outline.push((
                left - step * 30.0 + c.between(-20.0, 20.0),
                top + (c.height - top) * step / 9.0,
            ));
        }
        c.shape(&outline, light.dark.mix(light.horizon, shade));
    }
}

fn regatta(c: &mut Canvas, light: &Light, level: f32) {
    distant_hills(c, light, level, 190.0, false);
    sea(c, light, level);
    fleet(c, light, level, 7, level / 150.0);
}

fn mountains(c: &mut Canvas, light: &Light, level: f32) {
    distant_hills(c, light, level, level * 0.85, true);
    sea(c, light, level);
    let x = c.between(480.0, 780.0);
    c.at(x, level + 60.0, 0.75, |c| motifs::steamer(c, light.dark));
    forest(c, light);
}

fn forest(c: &mut Canvas, light: &Light) {
    ridge(c, c.height, 80.0, false, light.dark);
    for x in [20.0, 85.0, 160.0, 225.0, 280.0, 915.0, 975.0] {
        let size = c.between(0.8, 1.3) * c.height / 700.0 * (0.2 + f32::abs(x - 520.0) / 250.0);
        c.at(x, c.height - 20.0, size, |c| motifs::pine(c, light.dark));
    }
}

fn viaduct(c: &mut Canvas, light: &Light, level: f32) {
    distant_hills(c, light, level + 70.0, level * 0.9, true);
    sea(c, light, level + 110.0);
    let (deck, stone) = (
        level - 30.0,
        light.horizon.mix(RED, 0.22).mix(light.dark, 0.2),
    );
    let mut outline = vec![
        (1100.0, c.height),
        (1100.0, deck),
        (-60.0, deck),
        (-60.0, c.height),
    ];
    for centre in (20..1080_u16).step_by(140).map(f32::from) {
        let arch = (0..=16_u8).map(|step| f32::from(step) * std::f32::consts::PI / 16.0);
        outline.push((centre - 48.0, c.height));
        outline.extend(arch.map(|angle| {
            (
                centre - 55.0 * angle.cos(),
                deck + 82.0 - 55.0 * angle.sin(),
            )
        }));
        outline.push((centre + 48.0, c.height));
    }
    c.shape(&outline, stone);
    c.rect(-10.0, deck, 1020.0, 7.0, stone.mix(light.dark, 0.5));
    let x = c.between(560.0, 820.0);
    c.at(x, deck, 2.3, |c| motifs::train(c, light.dark));
    forest(c, light);
}

const PEN: u32 = 0x39466b;

fn blank_card(c: &mut Canvas) {
    let height = c.height;
    c.gradient(0.0, height, CREAM, Ink::hex(0xe6d5b0), 40);
    c.line(
        &[(540.0, height * 0.15), (540.0, height * 0.9)],
        2.0,
        Ink::hex(PEN).with_opacity(0.5),
    );
}

fn card(c: &mut Canvas) {
    let (height, pen) = (c.height, Ink::hex(PEN));
    blank_card(c);
    c.rect(820.0, 50.0, 120.0, 145.0, RED);
    c.at(880.0, 170.0, 0.95, |c| motifs::yacht(c, pen));
    for row in (0..11_u8).map(f32::from) {
        let (start, y) = if row < 8.0 {
            (70.0, 0.2 + row * 0.09)
        } else {
            (600.0, row * 0.12 - 0.42)
        };
        let length = c.between(150.0, 230.0) as u16;
        let stroke = |step: f32| {
            (
                start + step * 1.6 + (step * 0.9).cos() * 5.0,
                height * y + (step * 0.9).sin() * (5.0 + 4.0 * (step * 0.23 + row).sin()),
            )
        };
        let points: Vec<_> = (0..length).map(f32::from).map(stroke).collect();
        for word in points.chunks(c.pick(&[38, 47, 61])) {
            c.line(&word[..word.len().saturating_sub(10)], 1.8, pen);
        }
    }
}

fn text(c: &mut Canvas) {
    let ink = Ink::hex(0x3b352c);
    c.gradient(0.0, c.height, CREAM, Ink::hex(0xe9dcbd), 40);
    c.rect(330.0, 120.0, 340.0, 22.0, ink);
    for y in (220..(c.height as u32).saturating_sub(120)).step_by(36) {
        let mut x = 130.0;
        while x < 850.0 {
            let word = c.between(25.0, 95.0).min(870.0 - x);
            c.rect(x, y as f32, word, 10.0, ink.with_opacity(0.6));
            x += word + 14.0;
        }
    }
}
