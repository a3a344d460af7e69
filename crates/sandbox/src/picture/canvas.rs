//! Drawing in picture units: the canvas is 1000 wide, whatever its size in pixels.

use tiny_skia::{
    FillRule, LineCap, LineJoin, Paint, Path, PathBuilder, Pixmap, Rect, Stroke, Transform,
};

pub struct Canvas {
    pub pixmap: Pixmap,
    pub height: f32,
    random: fastrand::Rng,
    pub transform: Transform,
}

/// Red, green, blue and opacity, each from 0 to 1.
#[derive(Clone, Copy)]
pub struct Ink([f32; 4]);

impl Ink {
    pub const fn hex(rgb: u32) -> Self {
        let [_, red, green, blue] = rgb.to_be_bytes();
        Self([
            red as f32 / 255.0,
            green as f32 / 255.0,
            blue as f32 / 255.0,
            1.0,
        ])
    }

    pub fn mix(self, other: Self, share: f32) -> Self {
        Self(std::array::from_fn(|i| {
            self.0[i] + (other.0[i] - self.0[i]) * share
        }))
    }

    pub fn with_opacity(mut self, opacity: f32) -> Self {
        self.0[3] = opacity;
        self
    }

    fn paint(self) -> Paint<'static> {
        let [red, green, blue, opacity] = self.0.map(|part| (part * 255.0) as u8);
        let mut paint = Paint::default();
        paint.set_color_rgba8(red, green, blue, opacity);
        paint
    }
}

impl Canvas {
    pub fn new(width: u32, height: u32, aspect: f32, seed: u64) -> Option<Self> {
        let units_high = 1000.0 * aspect;
        Some(Self {
            pixmap: Pixmap::new(width, height)?,
            height: units_high,
            random: fastrand::Rng::with_seed(seed),
            transform: Transform::from_scale(width as f32 / 1000.0, height as f32 / units_high),
        })
    }

    pub fn between(&mut self, low: f32, high: f32) -> f32 {
        low + self.random.f32() * (high - low)
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.random.usize(..choices.len())]
    }

    /// Draws with the origin at a point, scaled; a negative `scale` mirrors left and right.
    pub fn at(&mut self, x: f32, y: f32, scale: f32, draw: impl FnOnce(&mut Self)) {
        let outer = self.transform;
        self.transform = outer.pre_translate(x, y).pre_scale(scale, scale.abs());
        draw(self);
        self.transform = outer;
    }

    pub fn rect(&mut self, x: f32, y: f32, width: f32, height: f32, ink: Ink) {
        self.fill(
            Rect::from_xywh(x, y, width, height).map(PathBuilder::from_rect),
            ink,
        );
    }

    pub fn oval(&mut self, x: f32, y: f32, across: f32, down: f32, ink: Ink) {
        self.fill(
            Rect::from_xywh(x - across, y - down, across * 2.0, down * 2.0)
                .and_then(PathBuilder::from_oval),
            ink,
        );
    }

    pub fn shape(&mut self, points: &[(f32, f32)], ink: Ink) {
        self.fill(path(points), ink);
    }

    pub fn line(&mut self, points: &[(f32, f32)], width: f32, ink: Ink) {
        let stroke = Stroke {
            width,
            line_cap: LineCap::Round,
            line_join: LineJoin::Round,
            ..Stroke::default()
        };
        if let Some(path) = path(points) {
            self.pixmap
                .stroke_path(&path, &ink.paint(), &stroke, self.transform, None);
        }
    }

    /// Fills from `top` to `bottom` in bands: a few look printed, and many look smooth.
    pub fn gradient(&mut self, top: f32, bottom: f32, from: Ink, to: Ink, bands: u16) {
        let step = (bottom - top) / f32::from(bands);
        for band in 0..bands {
            let mut paint = from.mix(to, f32::from(band) / f32::from(bands - 1)).paint();
            paint.anti_alias = false;
            if let Some(rect) =
                Rect::from_xywh(-10.0, top + step * f32::from(band), 1020.0, step + 6.0)
            {
                self.pixmap.fill_path(
                    &PathBuilder::from_rect(rect),
                    &paint,
                    FillRule::Winding,
                    self.transform,
                    None,
                );
            }
        }
    }

    fn fill(&mut self, path: Option<Path>, ink: Ink) {
        if let Some(path) = path {
            self.pixmap
                .fill_path(&path, &ink.paint(), FillRule::Winding, self.transform, None);
        }
    }
}

fn path(points: &[(f32, f32)]) -> Option<Path> {
    let ((x, y), rest) = points.split_first()?;
    let mut path = PathBuilder::new();
    path.move_to(*x, *y);
    for (x, y) in rest {
        path.line_to(*x, *y);
    }
    path.finish()
}
