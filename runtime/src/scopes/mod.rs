//! What compiled tags and sections do with names and values.
//!
//! `derive(Context)` writes a *view* of each type: a struct with a field for each name, which derefs
//! to the view of the enclosing section. So a name is one field access, and rustc's own autoderef
//! searches outwards. The chain ends in a struct of all the template's names, each [`Missing`]. A
//! map or JSON has no view, and ends the chain early in the same struct with each [`Unknown`].
//! Those are then looked up at run time, in a [`Scope`].

mod checks;
mod each;
mod loops;
mod member;
mod name;
mod nesting;
mod printer;
mod recursion;
mod scope;
mod section;
mod select;
mod view;

use loops::Loop;
pub use member::{require_member, sort};
pub use name::{
    Field, Method, Missing, Ref, Unknown, field, method, no_field, owned, require_name,
};
pub use nesting::{EscapedBy, Nests};
pub use printer::Prepare;
pub use recursion::{Arguments, Attempt, ErasedRoutine, Routine, resolves_alike};
pub use scope::{NotRoot, RootScope, Scope, root};
pub use select::{Answer, select};
pub use view::{Listing, View};
