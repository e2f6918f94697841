//! One traversal of syntax for every visitor, since each `VisitMut` of syn compiles all of it again.

use syn::{
    Expr, Item, Lifetime, Macro, PatIdent, Type,
    visit_mut::{self, VisitMut},
};

/// What to do at each kind of node.
pub trait Visitor {
    /// Calls [`into_expr`] to go further in.
    fn expr(&mut self, expr: &mut Expr);

    /// Calls `into_type` to go further in.
    fn ty(&mut self, _: &mut Type) {}

    fn binding(&mut self, _: &PatIdent) {}

    fn lifetime(&mut self, _: &Lifetime) {}

    fn macro_call(&mut self, _: &Macro) {}

    /// Calls `into_item` to go further in.
    fn item(&mut self, _: &mut Item) {}
}

/// Visits what is inside `expr`.
pub fn into_expr(visitor: &mut dyn Visitor, expr: &mut Expr) {
    visit_mut::visit_expr_mut(&mut Traversal(visitor), expr);
}

/// Visits what is inside `ty`.
#[cfg(feature = "derive")]
pub fn into_type(visitor: &mut dyn Visitor, ty: &mut Type) {
    visit_mut::visit_type_mut(&mut Traversal(visitor), ty);
}

/// Visits what is inside `item`.
#[cfg(feature = "derive")]
fn into_item(visitor: &mut dyn Visitor, item: &mut Item) {
    visit_mut::visit_item_mut(&mut Traversal(visitor), item);
}

struct Traversal<'a>(&'a mut dyn Visitor);

impl VisitMut for Traversal<'_> {
    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        self.0.expr(expr);
    }

    fn visit_type_mut(&mut self, ty: &mut Type) {
        self.0.ty(ty);
    }

    fn visit_pat_ident_mut(&mut self, pattern: &mut PatIdent) {
        self.0.binding(pattern);
        visit_mut::visit_pat_ident_mut(self, pattern);
    }

    fn visit_lifetime_mut(&mut self, lifetime: &mut Lifetime) {
        self.0.lifetime(lifetime);
    }

    fn visit_macro_mut(&mut self, call: &mut Macro) {
        self.0.macro_call(call);
    }

    fn visit_item_mut(&mut self, item: &mut Item) {
        self.0.item(item);
    }
}

/// Calls `change` on each expression inside `expression`, innermost first, and then on `expression` itself.
#[cfg(feature = "derive")]
pub fn bottom_up(expression: &mut Expr, change: &mut dyn FnMut(&mut Expr)) {
    struct BottomUp<'a>(&'a mut dyn FnMut(&mut Expr));

    impl Visitor for BottomUp<'_> {
        fn expr(&mut self, expression: &mut Expr) {
            into_expr(self, expression);
            (self.0)(expression);
        }

        fn ty(&mut self, ty: &mut Type) {
            into_type(self, ty);
        }

        fn item(&mut self, item: &mut Item) {
            into_item(self, item);
        }
    }

    BottomUp(change).expr(expression);
}
