//! The item type of something that has no items.

use super::{
    measure::{Measure, Numeric, Unit},
    sanitisers::{TextMut, Trim},
    text::Text,
};
use crate::schema::{
    num::{Num, Printed},
    owned::*,
};
use core::cmp::Ordering;

/// `each` on a number is one mistake. This type takes the rules inside it, so that they add no errors of their own.
pub enum Unknown {}

#[diagnostic::do_not_recommend]
impl Text for Unknown {
    fn text(&self) -> &str {
        match *self {}
    }
}

#[diagnostic::do_not_recommend]
impl TextMut for Unknown {
    fn set_text(&mut self, _: String) {
        match *self {}
    }
}

#[diagnostic::do_not_recommend]
impl Trim for Unknown {
    fn trim_in_place(&mut self) {
        match *self {}
    }
}

#[diagnostic::do_not_recommend]
impl Numeric for Unknown {
    fn printed(&self) -> Option<Printed> {
        match *self {}
    }
}

#[diagnostic::do_not_recommend]
impl Measure for Unknown {
    type Scale = Num;
    const UNIT: Unit = Unit::Number;

    fn against(&self, _: &Num) -> Option<Ordering> {
        match *self {}
    }
}
