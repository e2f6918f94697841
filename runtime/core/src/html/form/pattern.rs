//! A rule's pattern as the attribute `pattern`, which must match the whole text and is read with JavaScript's `v` flag.

/// `None` if the pattern has syntax that a browser lacks, or reads in another way.
pub fn for_browser(source: &str) -> Option<String> {
    let (mut spelled, mut chars) = (String::new(), source.chars().peekable());
    let (mut is_in_class, mut can_start_range) = (false, false);
    while let Some(c) = chars.next() {
        let next = chars.peek().copied();
        let was_in_range = spelled.ends_with('-') && !spelled.ends_with("\\-");
        match c {
            '\\' => match chars.next()? {
                letter if "dDwWsSbBnrt^$\\.*+?()[]{}|/".contains(letter) || is_in_class && letter == '-' => {
                    spelled.extend(['\\', letter]);
                    can_start_range = !"dDwWsS".contains(letter) && !was_in_range;
                    continue;
                }
                '-' => spelled.push('-'),
                _ => return None,
            },
            '[' if !is_in_class => {
                spelled.push('[');
                spelled.extend(chars.next_if_eq(&'^'));
                (is_in_class, can_start_range) = (true, false);
                continue;
            }
            ']' if is_in_class => {
                spelled.push(']');
                is_in_class = false;
            }
            '-' if is_in_class && can_start_range && next != Some(']') => {
                spelled.push('-');
                can_start_range = false;
                continue;
            }
            // In a class, these must be escaped, and a doubled mark is an operator.
            _ if is_in_class && ("()[{}/|-".contains(c) || c.is_ascii_punctuation() && next == Some(c)) => {
                spelled.push_str(&format!("\\x{:02x}", u32::from(c)));
            }
            '(' if next == Some('?') && chars.clone().nth(1) != Some(':') => return None,
            _ => spelled.push(c),
        }
        can_start_range = !was_in_range;
    }
    let has_choice = source.contains('|');
    let is_anchored = !has_choice && source.starts_with('^') && source.ends_with('$') && !source.ends_with("\\$");
    let is_anchored = is_anchored && !source[1..].starts_with(['*', '?', '{']);
    Some(if is_anchored { spelled } else { format!(r"[\s\S]*(?:{spelled})[\s\S]*") })
}
