//! Numbers as spreadsheets and banks write them: `1.234,5`, `$12.50`, `(30.00)`, `5%`.

use crate::files::settings::Mark;

/// Marks that separate thousands and are never decimal marks.
const GROUP_MARKS: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];
const MINUS: [char; 2] = ['-', '−'];
/// Letters beside a number are more often a unit, so only these count as a currency.
const CURRENCY_NAMES: &str = "AED ARS AUD BGN BRL CAD CHF CLP CNY COP CZK DKK EGP EUR GBP HKD HUF IDR ILS INR ISK JPY \
    KES KRW MXN MYR NGN NOK NZD PEN PHP PKR PLN RMB RON RSD RUB SAR SEK SGD THB TRY TWD UAH USD VND ZAR \
    Fr. Ft Kč kr kr. lei RM Rp Rs Rs. TL zł грн лв лв. руб руб. 円 元 원";

impl Mark {
    pub fn name(self) -> &'static str {
        if self == Self::Point { "point" } else { "comma" }
    }

    pub fn byte(self) -> u8 {
        if self == Self::Point { b'.' } else { b',' }
    }

    pub fn other(self) -> Self {
        if self == Self::Point { Self::Comma } else { Self::Point }
    }
}

/// The text of a number taken apart, before its decimal mark is known.
#[derive(Default)]
pub struct Number<'a> {
    is_negative: bool,
    /// With their marks.
    digits: &'a str,
    /// Empty, or from the `e` on.
    exponent: &'a str,
    pub currency: Option<&'a str>,
    pub is_percentage: bool,
    /// It has nothing but a sign in front, and any groups are of three digits.
    pub is_bare: bool,
    fits_point: bool,
    fits_comma: bool,
}

impl<'a> Number<'a> {
    /// `None` unless `text` is a number with at least one of the decimal marks.
    pub fn parse(text: &'a str) -> Option<Self> {
        let bytes = text.as_bytes();
        let mut start = bytes.iter().position(u8::is_ascii_digit)?;
        let mut end = bytes.iter().rposition(u8::is_ascii_digit)? + 1;
        // A mark may stand first or last, as in `.5`, unless it ends a currency, as in `Fr.5`.
        let is_mark = |at: usize| matches!(bytes.get(at), Some(b'.' | b','));
        start -= usize::from(start > 0 && is_mark(start - 1) && !text[..start - 1].ends_with(char::is_alphabetic));
        end += usize::from(is_mark(end));
        let (digits, exponent) = text[start..end].split_at(text[start..end].find(['e', 'E']).unwrap_or(end - start));
        let power = exponent.get(1..).map(|power| power.strip_prefix(['+', '-']).unwrap_or(power));
        if power.is_some_and(|power| power.is_empty() || !is_digits(power)) {
            return None;
        }
        let mut number = Self { digits, exponent, ..Self::default() };
        let (point, comma) = (number.grouping(Mark::Point), number.grouping(Mark::Comma));
        (number.fits_point, number.fits_comma) = (point.is_some(), comma.is_some());
        let is_western = point.or(comma)? == Grouping::Western;
        // Shops write a whole price as `12,-`, so a dash is a sign only after a digit.
        let after = if is_mark(end - 1) { text[end..].trim_start_matches(['-', '–', '—']) } else { &text[end..] };
        number.read_affixes(&text[..start], after)?;
        number.is_bare = is_western && end == text.len() && matches!(&text[..start], "" | "+" | "-" | "−");
        Some(number)
    }

    /// Takes one sign or pair of brackets, and one currency or percent sign, in any order.
    fn read_affixes(&mut self, mut before: &'a str, mut after: &'a str) -> Option<()> {
        // `65+` is an age band, and `5.00+` a credit.
        let has_cents = matches!(self.digits.as_bytes(), [.., b'.' | b',', _, _]);
        let (mut signs, mut units) = (0, 0);
        loop {
            (before, after) = (before.trim(), after.trim());
            if before.is_empty() && after.is_empty() {
                return (signs <= 1 && units <= 1).then_some(());
            }
            let mut sign = |is_negative: bool| {
                self.is_negative = is_negative;
                signs += 1;
            };
            if let Some(inside) = before.strip_prefix('(').zip(after.strip_suffix(')')) {
                (before, after) = inside;
                sign(true);
            } else if let Some(rest) = before.strip_prefix(['-', '−', '+']) {
                sign(before.starts_with(MINUS));
                before = rest;
            } else if let Some(rest) =
                after.strip_suffix(MINUS).or_else(|| after.strip_suffix('+').filter(|_| has_cents))
            {
                sign(after.ends_with(MINUS));
                after = rest;
            } else {
                units += 1;
                let is_in_unit = |c: char| !matches!(c, '(' | ')' | '+' | '-' | '−') && !c.is_whitespace();
                let (rest_before, rest_after) =
                    (before.trim_start_matches(is_in_unit), after.trim_end_matches(is_in_unit));
                let unit;
                if rest_before.len() < before.len() {
                    (unit, before) = before.split_at(before.len() - rest_before.len());
                } else {
                    (after, unit) = after.split_at(rest_after.len());
                }
                self.is_percentage = unit == "%";
                self.currency = if self.is_percentage { None } else { Some(currency(unit)?) };
            }
        }
    }

    /// How the digits are grouped, if they are a number with this decimal mark.
    fn grouping(&self, mark: Mark) -> Option<Grouping> {
        let (whole, fraction) = self.parts(mark);
        if !is_digits(fraction) || whole.is_empty() && fraction.is_empty() {
            return None;
        }
        let Some(separator) = whole.chars().find(|c| !c.is_ascii_digit()) else { return Some(Grouping::Western) };
        let (first, rest) = whole.split_once(separator)?;
        let is_separator = separator == char::from(mark.other().byte()) || GROUP_MARKS.contains(&separator);
        if !is_separator || !(1..=3).contains(&first.len()) || first.starts_with('0') || !self.exponent.is_empty() {
            return None;
        }
        let are_groups = |text: &str, size| text.split(separator).all(|group| group.len() == size && is_digits(group));
        if are_groups(rest, 3) {
            return Some(Grouping::Western);
        }
        let (middle, last) = rest.rsplit_once(separator)?;
        (separator == ',' && first.len() < 3 && are_groups(middle, 2) && are_groups(last, 3))
            .then_some(Grouping::Indian)
    }

    /// What comes before and after the decimal mark.
    fn parts(&self, mark: Mark) -> (&'a str, &'a str) {
        let at = self.digits.bytes().position(|byte| byte == mark.byte());
        at.map_or((self.digits, ""), |at| (&self.digits[..at], &self.digits[at + 1..]))
    }

    /// Whether it is a number with this decimal mark.
    pub fn fits(&self, mark: Mark) -> bool {
        if mark == Mark::Point { self.fits_point } else { self.fits_comma }
    }

    /// Whether this mark is among the digits, in either role.
    pub fn has(&self, mark: Mark) -> bool {
        self.digits.bytes().any(|byte| byte == mark.byte())
    }

    /// Whether it is a long integer that a spreadsheet cut short, as `4.00638E+12` is. R's `1e+05` is exact.
    pub fn is_rounded(&self, mark: Mark) -> bool {
        let power = self.exponent.strip_prefix("E+").and_then(|power| power.parse::<usize>().ok());
        power.is_some_and(|power| power >= 11 && self.parts(mark).1.len() < power)
    }

    /// Appends the number as Rust writes it, divided by a hundred if asked.
    pub fn write(&self, mark: Mark, as_hundredths: bool, out: &mut String) {
        let (whole, fraction) = self.parts(mark);
        out.extend(self.is_negative.then_some('-'));
        let start = out.len();
        out.extend(whole.chars().filter(char::is_ascii_digit));
        if as_hundredths {
            while out.len() < start + 3 {
                out.insert(start, '0');
            }
            out.insert(out.len() - 2, '.');
        } else if !fraction.is_empty() {
            out.push('.');
        }
        out.extend([fraction, self.exponent]);
    }
}

#[derive(PartialEq)]
enum Grouping {
    /// In threes, or not at all.
    Western,
    /// In twos before the last three: `1,23,456`.
    Indian,
}

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

/// `unit` if it is a currency: a sign, perhaps after a country's letters as in `US$`, or a name.
fn currency(unit: &str) -> Option<&str> {
    let mut sign = unit.trim_start_matches(|c: char| c.is_ascii_uppercase()).chars();
    let is_sign = matches!(
        (sign.next(), sign.next()),
        (Some('$' | '£' | '¥' | '฿' | '֏' | '￥' | '￦' | '\u{20a0}'..='\u{20c0}'), None)
    );
    match unit {
        "EUR" => Some("€"),
        "GBP" => Some("£"),
        _ => (is_sign && unit.len() <= 6 || CURRENCY_NAMES.split(' ').any(|name| name == unit)).then_some(unit),
    }
}
