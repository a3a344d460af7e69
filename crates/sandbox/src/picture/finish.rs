//! Turns a scene into a photograph or a poster: toning, borders and lettering.

use tiny_skia::Pixmap;

use super::{
    Finish, Master,
    canvas::{Canvas, Ink},
    motifs::CREAM,
    scenes,
};

/// A to Z as strokes, whose points are pairs of digits on a grid of 4 by 6.
const ALPHABET: [&str; 26] = [
    "062046 1434",
    "06003041423303 3344453606",
    "4130100105163645",
    "06003041453606",
    "40000646 0333",
    "400006 0333",
    "41301001051636454323",
    "0006 4046 0343",
    "2026 1030 1636",
    "4045361605",
    "0006 400346",
    "000646",
    "0600244046",
    "06004640",
    "100105163645413010",
    "06003041423303",
    "100105163645413010 2446",
    "06003041423303 2346",
    "413010010213334445361605",
    "0040 2026",
    "000516364540",
    "002640",
    "0016223640",
    "0046 4006",
    "002340 2326",
    "00400646",
];

pub fn paint(master: &Master, width: u32, height: u32) -> Option<Pixmap> {
    let aspect = (master.size.1 as f32 / master.size.0 as f32).clamp(0.3, 3.0);
    let mut canvas = Canvas::new(width, height, aspect, master.seed)?;
    let whole = canvas.height;
    if master.finish == Finish::Poster {
        canvas.height *= 0.84;
    }
    scenes::draw(&mut canvas, master);
    master.reprint.add_people(&mut canvas);
    match master.finish {
        Finish::Colour => {}
        Finish::Sepia => tone(&mut canvas, [[38, 24, 14], [158, 118, 78], [252, 240, 212]]),
        Finish::Silver => tone(
            &mut canvas,
            [[16, 18, 22], [128, 130, 131], [248, 246, 240]],
        ),
        Finish::Poster => {
            let band = whole - canvas.height;
            canvas.rect(
                0.0,
                canvas.height - 1.0,
                1000.0,
                band + 1.0,
                Ink::hex(0x1b2536),
            );
            let middle = canvas.height + band / 2.0 - 12.0;
            letter(&mut canvas, &master.lettering, middle, band / 14.0);
            canvas.height = whole;
            border(&mut canvas, 26.0);
        }
    }
    Some(canvas.pixmap)
}

/// Maps brightness onto shadow, middle and highlight colours, darker towards the corners.
fn tone(canvas: &mut Canvas, [shadow, middle, highlight]: [[i32; 3]; 3]) {
    let ramp: [[u8; 4]; 256] = std::array::from_fn(|level| {
        let (from, to) = if level < 128 {
            (shadow, middle)
        } else {
            (middle, highlight)
        };
        let part = |i: usize| (from[i] + (to[i] - from[i]) * (level as i32 % 128) / 127) as u8;
        [part(0), part(1), part(2), 255]
    });
    let (width, height) = (
        canvas.pixmap.width() as usize,
        canvas.pixmap.height() as usize,
    );
    let falloff = |at: usize, side: usize| (at.abs_diff(side / 2) * 200 / side).pow(2) / 260;
    let across: Vec<usize> = (0..width).map(|x| falloff(x, width)).collect();
    let pixels = canvas.pixmap.data_mut().as_chunks_mut::<4>().0;
    for (y, row) in pixels.chunks_exact_mut(width).enumerate() {
        let light = 285 - falloff(y, height);
        for (pixel, dimmed) in row.iter_mut().zip(&across) {
            let level = usize::from(pixel[0]) * 70
                + usize::from(pixel[1]) * 130
                + usize::from(pixel[2]) * 56;
            *pixel = ramp[((level * (light - dimmed)) >> 16).min(255)];
        }
    }
    border(canvas, 16.0);
}

fn border(canvas: &mut Canvas, width: f32) {
    let height = canvas.height;
    canvas.rect(0.0, 0.0, 1000.0, width, CREAM);
    canvas.rect(0.0, height - width, 1000.0, width, CREAM);
    canvas.rect(0.0, 0.0, width, height, CREAM);
    canvas.rect(1000.0 - width, 0.0, width, height, CREAM);
}

fn letter(canvas: &mut Canvas, words: &str, middle: f32, largest: f32) {
    let span = words.len() as f32 * 6.2 - 2.2;
    let size = (820.0 / span).min(largest);
    for (place, letter) in words.to_uppercase().bytes().enumerate() {
        let strokes = letter
            .checked_sub(b'A')
            .and_then(|index| ALPHABET.get(usize::from(index)));
        let left = 500.0 + (place as f32 * 6.2 - span / 2.0) * size;
        for stroke in strokes.unwrap_or(&"").split(' ') {
            let point = |[x, y]: &[u8; 2]| {
                (
                    left + f32::from(x - b'0') * size,
                    middle + (f32::from(y - b'0') - 3.0) * size,
                )
            };
            let points: Vec<_> = stroke.as_bytes().as_chunks().0.iter().map(point).collect();
            canvas.line(&points, size * 0.95, CREAM);
        }
    }
}
