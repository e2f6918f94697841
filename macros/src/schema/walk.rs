//! One visitor for every walk over expressions, since each visitor compiles all of syn's traversal again.

use syn::{
    Expr,
    visit_mut::{VisitMut, visit_expr_mut},
};

/// Calls `change` on each expression inside `expression`, innermost first, and then on `expression` itself.
pub fn bottom_up(expression: &mut Expr, change: &mut dyn FnMut(&mut Expr)) {
    BottomUp(change).visit_expr_mut(expression);
}

struct BottomUp<'a>(&'a mut dyn FnMut(&mut Expr));

impl VisitMut for BottomUp<'_> {
    fn visit_expr_mut(&mut self, expression: &mut Expr) {
        visit_expr_mut(self, expression);
        (self.0)(expression);
    }
}
