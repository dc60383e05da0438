//! Saves a picture as the SVG that it is, or has the browser turn that into a PNG.

use dpop_engine::SvgFile;
use dpop_engine::paint::Theme;
use js_sys::{Function, Promise};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, CanvasRenderingContext2d, HtmlCanvasElement, HtmlImageElement};

use super::download::{self, Outcome};
use super::{document, window};

/// A PNG has twice the drawing's pixels, but no side longer than this.
const MAX_SIDE: f64 = 6000.0;
/// Safari on an iPhone draws nothing on a canvas of more pixels than this.
const MAX_PIXELS: f64 = 16_777_216.0;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Format {
    Svg,
    Png,
}

impl Format {
    pub(crate) fn label(self) -> &'static str {
        match self {
            Self::Svg => "SVG",
            Self::Png => "PNG",
        }
    }
}

/// The theme that the page has, whether the user has chosen it or the system.
pub(crate) fn theme() -> Theme {
    if colour_scheme().as_deref() == Some("dark") { Theme::Dark } else { Theme::Light }
}

fn colour_scheme() -> Option<String> {
    let style = window().get_computed_style(&document().document_element()?).ok()??;
    style.get_property_value("color-scheme").ok()
}

pub(crate) async fn save(name: &str, picture: &SvgFile, format: Format) -> Outcome {
    match format {
        Format::Svg => download::text(name, &picture.text),
        Format::Png => png(picture).await.map_or(Outcome::Failed, |png| download::blob(name, &png)),
    }
}

async fn png(picture: &SvgFile) -> Result<Blob, JsValue> {
    let image = HtmlImageElement::new()?;
    image.set_src(&format!("data:image/svg+xml,{}", js_sys::encode_uri_component(&picture.text)));
    JsFuture::from(image.decode()).await?;

    let [width, height] = png_size(picture.size.x, picture.size.y);
    let canvas: HtmlCanvasElement = document().create_element("canvas")?.unchecked_into();
    canvas.set_width(width as u32);
    canvas.set_height(height as u32);
    let context: CanvasRenderingContext2d =
        canvas.get_context("2d")?.ok_or("no canvas")?.unchecked_into();
    context.draw_image_with_html_image_element_and_dw_and_dh(&image, 0.0, 0.0, width, height)?;

    let encoding = Promise::new(&mut |resolve: Function, reject: Function| {
        if let Err(error) = canvas.to_blob(&resolve) {
            let _ = reject.call1(&JsValue::NULL, &error);
        }
    });
    // A canvas that cannot be encoded gives `null`, which is no blob.
    JsFuture::from(encoding).await?.dyn_into()
}

/// In whole pixels, for a drawing of this size.
fn png_size(width: f64, height: f64) -> [f64; 2] {
    let by_area = ((MAX_PIXELS - 1.0) / (width * height)).sqrt();
    let scale = (MAX_SIDE / width.max(height)).min(by_area).min(2.0);
    [width, height].map(|side| (side * scale).floor().max(1.0))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_png_has_twice_the_pixels_as_far_as_an_iphone_can_draw_them() {
        assert_eq!(png_size(500.0, 300.0), [1000.0, 600.0]);
        assert_eq!(png_size(2048.0, 2048.0), [4095.0, 4095.0]);
        assert_eq!(png_size(9000.0, 6000.0), [5016.0, 3344.0]);
        assert_eq!(png_size(1_200_000.0, 100.0), [6000.0, 1.0]);
    }
}
