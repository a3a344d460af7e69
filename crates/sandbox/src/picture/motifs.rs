//! The things in the pictures. Each stands on the origin, and is about 100 units in size.

use super::canvas::{Canvas, Ink};

pub const CREAM: Ink = Ink::hex(0xf7efdc);
pub const RED: Ink = Ink::hex(0xc4452f);
const PAINTS: [Ink; 6] = [
    CREAM,
    RED,
    Ink::hex(0xe2a93b),
    Ink::hex(0x4f8a8b),
    Ink::hex(0xe8c4a0),
    Ink::hex(0x8fa9c4),
];

pub fn steamer(c: &mut Canvas, dark: Ink) {
    c.shape(
        &[(-92.0, 0.0), (95.0, 0.0), (80.0, 20.0), (-78.0, 16.0)],
        dark.with_opacity(0.28),
    );
    for puff in 0..16_u8 {
        let age = f32::from(puff);
        let drift = c.between(-2.0, 2.0);
        c.oval(
            -16.0 - age * 7.0,
            -70.0 - age.sqrt() * 8.0 + drift,
            5.0 + age * 1.1,
            3.5 + age * 0.5,
            dark.with_opacity(0.2 - age * 0.011),
        );
    }
    c.line(
        &[
            (-98.0, -24.0),
            (-68.0, -78.0),
            (66.0, -86.0),
            (104.0, -30.0),
        ],
        0.35,
        dark,
    );
    c.line(&[(-66.0, -20.0), (-68.0, -78.0)], 1.3, dark);
    c.line(&[(68.0, -20.0), (66.0, -86.0)], 1.3, dark);
    let funnel = c.pick(&PAINTS[1..3]);
    for x in [-16.0, 12.0] {
        c.shape(
            &[
                (x, -38.0),
                (x + 12.0, -38.0),
                (x + 9.0, -66.0),
                (x - 3.0, -66.0),
            ],
            funnel,
        );
        c.shape(
            &[
                (x - 2.4, -60.0),
                (x + 9.6, -60.0),
                (x + 9.0, -66.0),
                (x - 3.0, -66.0),
            ],
            dark,
        );
    }
    c.rect(-54.0, -32.0, 108.0, 13.0, CREAM);
    c.rect(-38.0, -41.0, 84.0, 9.0, CREAM.mix(dark, 0.12));
    c.shape(
        &[
            (-100.0, -24.0),
            (-40.0, -20.0),
            (40.0, -21.0),
            (106.0, -30.0),
            (95.0, 0.0),
            (-90.0, 0.0),
        ],
        dark,
    );
    c.shape(
        &[(-91.5, -3.5), (96.0, -3.5), (95.0, 0.0), (-90.0, 0.0)],
        RED,
    );
    for x in (-48..52_i8).step_by(8).map(f32::from) {
        c.rect(x, -29.0, 3.5, 4.0, dark);
        c.oval(x * 1.5, -14.0, 1.2, 1.2, CREAM);
    }
    c.line(&[(-125.0, 1.0), (102.0, 0.6)], 0.9, CREAM.with_opacity(0.7));
}

pub fn yacht(c: &mut Canvas, dark: Ink) {
    let sail = c.pick(&[CREAM, CREAM, RED, PAINTS[2]]);
    c.shape(
        &[(-36.0, 3.0), (34.0, 3.0), (0.0, 52.0)],
        sail.with_opacity(0.16),
    );
    c.shape(
        &[(0.0, -104.0), (-20.0, -68.0), (-42.0, -15.0), (0.0, -14.0)],
        sail,
    );
    c.shape(
        &[(3.0, -92.0), (27.0, -52.0), (42.0, -13.0), (6.0, -17.0)],
        CREAM.mix(dark, 0.14),
    );
    c.line(&[(1.0, -8.0), (1.0, -110.0)], 1.4, dark);
    c.shape(&[(1.0, -110.0), (-12.0, -107.0), (1.0, -104.0)], RED);
    c.shape(
        &[(-44.0, -9.0), (48.0, -12.0), (32.0, 1.0), (-36.0, 1.0)],
        dark,
    );
}

pub fn crane(c: &mut Canvas, dark: Ink) {
    let tip = (c.between(55.0, 85.0), c.between(-175.0, -135.0));
    let drop = c.between(35.0, 75.0);
    c.line(
        &[(-16.0, 0.0), (-8.0, -72.0), (8.0, -72.0), (16.0, 0.0)],
        2.6,
        dark,
    );
    c.line(
        &[
            (-16.0, 0.0),
            (13.0, -24.0),
            (-11.0, -48.0),
            (8.0, -72.0),
            (-8.0, -72.0),
            (11.0, -48.0),
            (-13.0, -24.0),
            (16.0, 0.0),
        ],
        1.1,
        dark,
    );
    c.rect(-22.0, -91.0, 36.0, 19.0, dark);
    c.rect(2.0, -87.0, 8.0, 7.0, CREAM);
    c.line(&[(12.0, -76.0), tip, (6.0, -91.0)], 2.2, dark);
    c.line(
        &[(-20.0, -91.0), (-8.0, -120.0), tip, (tip.0, tip.1 + drop)],
        0.8,
        dark,
    );
    c.line(&[(-8.0, -120.0), (-2.0, -91.0)], 1.8, dark);
    c.rect(tip.0 - 7.0, tip.1 + drop, 14.0, 10.0, RED.mix(dark, 0.3));
}

pub fn house(c: &mut Canvas, dark: Ink) {
    let (wall, floors) = (c.pick(&PAINTS).mix(dark, 0.12), c.pick(&[2_u8, 3, 3, 4]));
    let top = -8.0 - f32::from(floors) * 22.0;
    c.rect(10.0, top - 26.0, 7.0, 24.0, dark);
    c.rect(-28.0, top, 56.0, -top, wall);
    c.rect(21.0, top, 7.0, -top, dark.with_opacity(0.2));
    c.shape(
        &[(-32.0, top), (0.0, top - 28.0), (32.0, top)],
        dark.mix(RED, 0.25),
    );
    for floor in 0..floors {
        for x in [-21.0, -6.0, 9.0] {
            let glass = c.pick(&[dark, dark, dark, Ink::hex(0xffdf8e)]);
            c.rect(x, top + 7.0 + f32::from(floor) * 22.0, 8.0, 12.0, glass);
        }
    }
}

pub fn lighthouse(c: &mut Canvas, dark: Ink) {
    c.shape(
        &[(0.0, -112.0), (-420.0, -160.0), (-420.0, -85.0)],
        CREAM.with_opacity(0.22),
    );
    c.rect(8.0, -17.0, 38.0, 19.0, CREAM.mix(dark, 0.15));
    c.shape(
        &[(8.0, -17.0), (12.0, -27.0), (42.0, -27.0), (49.0, -17.0)],
        dark,
    );
    c.rect(30.0, -12.0, 5.0, 6.0, dark);
    for band in 0..5_u8 {
        let (y, half) = (f32::from(band) * -21.0 + 2.0, 15.0 - f32::from(band) * 1.3);
        let ink = if band % 2 == 0 { CREAM } else { RED };
        c.shape(
            &[
                (-half, y),
                (half, y),
                (half - 1.3, y - 21.2),
                (1.3 - half, y - 21.2),
            ],
            ink,
        );
    }
    c.shape(
        &[(6.0, 2.0), (15.0, 2.0), (8.5, -103.0), (3.0, -103.0)],
        dark.with_opacity(0.2),
    );
    c.rect(-6.0, -118.0, 12.0, 13.0, Ink::hex(0xffe9a6));
    c.rect(-12.0, -106.0, 24.0, 3.0, dark);
    c.shape(&[(-9.0, -118.0), (0.0, -128.0), (9.0, -118.0)], dark);
}

pub fn pine(c: &mut Canvas, ink: Ink) {
    c.rect(-2.0, -16.0, 4.0, 30.0, ink);
    for tier in (0..6_u8).map(f32::from) {
        let (y, half) = (-10.0 - tier * 14.0, 23.0 - tier * 3.3);
        c.shape(
            &[(-half, y), (0.0, y - 3.0), (half, y), (0.0, y - 26.0)],
            ink,
        );
    }
}

pub fn train(c: &mut Canvas, dark: Ink) {
    for age in (0..18_u8).map(f32::from) {
        let lift = c.between(-2.0, 2.0);
        c.oval(
            26.0 - age * 8.0,
            -27.0 - age.sqrt() * 6.0 + lift,
            4.0 + age * 0.8,
            3.0 + age * 0.45,
            CREAM.with_opacity(0.8 - age * 0.04),
        );
    }
    c.rect(0.0, -15.0, 32.0, 13.0, dark);
    c.rect(-4.0, -21.0, 12.0, 19.0, dark);
    c.rect(25.0, -23.0, 4.0, 9.0, dark);
    for x in (1..5_u8).map(|carriage| f32::from(carriage) * -44.0 - 4.0) {
        c.rect(x, -18.0, 41.0, 15.0, RED);
        c.rect(x, -20.0, 41.0, 3.0, dark);
        for window in (0..5_u8).map(f32::from) {
            c.rect(x + 3.0 + window * 7.5, -15.0, 5.0, 5.0, CREAM);
        }
    }
    for x in (-174..32_i16).step_by(11).map(f32::from) {
        c.oval(x, -2.5, 2.6, 2.6, dark);
    }
}

pub fn gull(c: &mut Canvas, ink: Ink) {
    c.line(
        &[
            (-50.0, -4.0),
            (-28.0, -17.0),
            (-12.0, -13.0),
            (0.0, 0.0),
            (14.0, -17.0),
            (30.0, -23.0),
            (52.0, -14.0),
        ],
        7.0,
        ink,
    );
}
