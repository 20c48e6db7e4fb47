//! A colour for each code. The theme has the first few, and the others are worked out.

/// How many codes have a colour in the theme.
pub const THEME_CODES: usize = 8;

/// Luminances in the light and the dark theme. Each contrasts with the text on it by over 4.5.
const SHADES: [(f32, f32); 3] = [(0.16, 0.34), (0.05, 0.66), (0.10, 0.48)];

/// The code's colour: the name of a variable of the theme, or a `light-dark()`.
pub(crate) fn code_colour(code: usize) -> String {
    let Some(later) = code.checked_sub(THEME_CODES) else {
        return format!("code-{code}");
    };
    // Steps of the golden angle never return to a hue, and keep neighbours far apart.
    let hue = (0.07 + later as f32 * 0.381_966).fract();
    let (light, dark) = SHADES[later % SHADES.len()];
    format!("light-dark({}, {})", hex(hue, light), hex(hue, dark))
}

/// The purest colour of this hue, darkened or whitened to the luminance, as `#rrggbb`.
fn hex(hue: f32, luminance: f32) -> String {
    let channel = |offset: f32| {
        let strength = (((hue + offset).fract() * 6.0 - 3.0).abs() - 1.0).clamp(0.0, 1.0);
        strength * strength
    };
    let pure = [0.0, 2.0 / 3.0, 1.0 / 3.0].map(channel);
    let own = 0.2126 * pure[0] + 0.7152 * pure[1] + 0.0722 * pure[2];
    let [red, green, blue] = pure.map(|linear| {
        let darkened_or_whitened = if own > luminance {
            linear * luminance / own
        } else {
            linear + (1.0 - linear) * (luminance - own) / (1.0 - own)
        };
        (255.0 * darkened_or_whitened.powf(1.0 / 2.2)) as u8
    });
    format!("#{red:02x}{green:02x}{blue:02x}")
}

#[cfg(test)]
mod tests {
    use super::*;

    /// As WCAG defines it.
    fn luminance(hex: &str) -> f32 {
        let linear = |at: usize| {
            let value = f32::from(u8::from_str_radix(&hex[at..at + 2], 16).unwrap()) / 255.0;
            if value <= 0.04045 {
                value / 12.92
            } else {
                ((value + 0.055) / 1.055).powf(2.4)
            }
        };
        0.2126 * linear(0) + 0.7152 * linear(2) + 0.0722 * linear(4)
    }

    #[test]
    fn a_hundred_codes_have_a_hundred_readable_colours() {
        let colours: Vec<String> = (0..100).map(code_colour).collect();
        for (code, colour) in colours.iter().enumerate().skip(THEME_CODES) {
            assert!(!colours[..code].contains(colour));
            let parts: Vec<&str> = colour.split('#').collect();
            assert!(1.05 / (luminance(parts[1]) + 0.05) >= 4.5, "{colour}");
            assert!(
                (luminance(parts[2]) + 0.05) / (luminance("0b1120") + 0.05) >= 4.5,
                "{colour}"
            );
        }
    }
}
