//! Attributes whose value a browser reads as more than text.

use super::{content::Piece, css, escape, name::is_among};
use alloc::string::{String, ToString};

const URLS: &str = "href src action formaction data poster cite background codebase longdesc manifest ping xlink:href";
/// SVG animations can assign these to `href`.
const ANIMATED: &str = "from to by values";
/// These hold the word `true` or `false`, where other attributes count by being there.
const SPELLED_FLAGS: &str = "contenteditable draggable spellcheck value writingsuggestions";
const BLOCKED_URL: &str = "about:invalid";

/// The value that the browser should see, or `None` to leave the attribute out.
pub fn value(element: &str, name: &str, piece: Piece<'_>) -> Option<String> {
    match piece {
        Piece::Nothing => None,
        Piece::Raw(code) => Some(code.into()),
        Piece::Flag(flag) if is_spelled_flag(name) => Some(flag.to_string()),
        Piece::Flag(flag) => flag.then(String::new),
        Piece::Text(text) => Some(inert(element, name, &text)),
    }
}

fn is_spelled_flag(name: &str) -> bool {
    starts_with(name, "aria-") || starts_with(name, "data-") || is_among(name, SPELLED_FLAGS)
}

fn inert(element: &str, name: &str, text: &str) -> String {
    let mut out = String::new();
    if starts_with(name, "on") {
        escape::script_string(text, &mut out);
    } else if is_among(name, "srcdoc") {
        escape::content(text, &mut out);
    } else if is_among(name, "style") {
        out = css::declarations(text);
    } else if has_active_url(element, name, text) {
        out.push_str(BLOCKED_URL);
    } else {
        out.push_str(text);
    }
    out
}

fn has_active_url(element: &str, name: &str, text: &str) -> bool {
    if is_among(element, "animate set") && is_among(name, ANIMATED) {
        return text.split(';').any(|url| is_active(element, url));
    }
    is_among(name, URLS) && is_active(element, text)
}

/// Whether following `url` could run code that the URL itself holds.
fn is_active(element: &str, url: &str) -> bool {
    // Browsers skip some spaces and controls, even inside the scheme. Skipping all errs on the safe side.
    let start: String = url.chars().filter(|c| *c > ' ').take(32).map(|c| c.to_ascii_lowercase()).collect();
    match start.split_once(':') {
        Some(("javascript" | "vbscript", _)) => true,
        Some(("data", _)) => {
            // Here nothing may be skipped: a browser takes a media type with a space in it as no type at all.
            let rest = url.split_once(':').map_or("", |(_, rest)| rest);
            let media_type = rest.split([';', ',']).next().unwrap_or_default().trim_matches(' ');
            // An `img` runs no scripts, even those of an SVG.
            !is_among(element, "img")
                && !is_among(media_type, "image/png image/jpeg image/gif image/webp image/avif image/x-icon")
        }
        _ => false,
    }
}

fn starts_with(name: &str, prefix: &str) -> bool {
    name.get(..prefix.len()).is_some_and(|start| start.eq_ignore_ascii_case(prefix))
}
