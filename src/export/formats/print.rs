//! The SVG as PNG and as PDF, with a font that is built in.

use std::sync::{Arc, LazyLock};

use krilla::geom::Size;
use krilla::page::PageSettings;
use krilla_svg::{SurfaceExt, SvgSettings};
use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg::{Options, Tree, fontdb};

use crate::export::error::ExportError;

/// Three pixels for each unit give at least 300 dpi across a page.
const PIXELS_PER_UNIT: f32 = 3.0;
const MOST_PIXELS: f32 = 40e6;
const POINTS_PER_UNIT: f32 = 0.75;
/// The largest side that readers of PDF take.
const MOST_POINTS: f32 = 14_000.0;

/// Its letters are about as wide as those of Arial, for which labels are measured.
static FONTS: LazyLock<Arc<fontdb::Database>> = LazyLock::new(|| {
    let mut fonts = fontdb::Database::new();
    for face in [dejavu::sans_condensed::regular(), dejavu::sans_condensed::bold()] {
        fonts.load_font_source(fontdb::Source::Binary(Arc::new(face)));
    }
    let family = fonts.faces().find_map(|face| Some(face.families.first()?.0.clone()));
    fonts.set_sans_serif_family(family.unwrap_or_default());
    Arc::new(fonts)
});

fn failed(cause: impl ToString) -> ExportError {
    ExportError::Undrawable(cause.to_string())
}

fn parsed(svg: &str) -> Result<Tree, ExportError> {
    Tree::from_str(svg, &Options { fontdb: FONTS.clone(), ..Options::default() }).map_err(failed)
}

pub fn png(svg: &str) -> Result<Vec<u8>, ExportError> {
    let tree = parsed(svg)?;
    let (width, height) = (tree.size().width(), tree.size().height());
    let scale = PIXELS_PER_UNIT.min((MOST_PIXELS / (width * height)).sqrt());
    let mut pixels = Pixmap::new((width * scale) as u32, (height * scale) as u32)
        .ok_or_else(|| failed("it is too large"))?;
    resvg::render(&tree, Transform::from_scale(scale, scale), &mut pixels.as_mut());
    pixels.encode_png().map_err(failed)
}

pub fn pdf(svg: &str) -> Result<Vec<u8>, ExportError> {
    let tree = parsed(svg)?;
    let (width, height) = (tree.size().width(), tree.size().height());
    let scale = POINTS_PER_UNIT.min(MOST_POINTS / width.max(height));
    let size = Size::from_wh(width * scale, height * scale).ok_or_else(|| failed("it is empty"))?;
    let mut document = krilla::Document::new();
    let mut page = document.start_page_with(PageSettings::new(size));
    let mut surface = page.surface();
    surface.draw_svg(&tree, size, SvgSettings::default());
    surface.finish();
    page.finish();
    document.finish().map_err(|error| failed(format!("{error:?}")))
}
