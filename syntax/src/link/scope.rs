//! Turns `.`, `../`, loop names and defined names into slots.
//!
//! A slot is only made when a tag refers to it, so that a section computes nothing unused.

use std::collections::{BTreeSet, HashMap, HashSet, VecDeque};
use std::rc::Rc;

use crate::ast::SectionKind::{self, Each, EachNamed, Plain, Stacked};
use crate::plan::{Binding, Expr, Name, Position, Site, Slot, Test, Value};

/// Names one [`Scope`], and through it all those outside.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct ScopeId(usize);

impl ScopeId {
    pub(super) const ROOT: Self = Self(0);
}

/// A tag's use of a variable.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Reference<'a> {
    pub(super) variable: Variable<'a>,
    /// How many times `../` comes before it.
    pub(super) up: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Variable<'a> {
    This,
    /// A name given by a hash argument or a definition.
    Name(&'a str),
    Position(Position),
}

impl Reference<'_> {
    pub(super) const THIS: Self = Self { variable: Variable::This, up: 0 };
    pub(super) const KEY: Self = Self { variable: Variable::Position(Position::Key), up: 0 };

    fn nearer(self) -> Self {
        Self { up: self.up - 1, ..self }
    }
}

/// What a scope changes.
#[derive(Clone, Copy)]
pub(super) enum ScopeKind<'a> {
    Root,
    /// A section that has items.
    Section(SectionKind, Slot, Site),
    /// The value of this slot replaces the scope.
    Replaced(Slot),
    Name(&'a str, Slot),
    /// The start of a partial. `../` goes on where it was written, or nowhere if it is a file.
    Partial(Option<ScopeId>),
    /// The start of the routine with this index, whose callers pass in every variable that it uses.
    Routine(usize),
}

struct Scope<'a> {
    kind: ScopeKind<'a>,
    outer: ScopeId,
    /// The nearest scope that may have changed `this`.
    owner: ScopeId,
    names: Rc<BTreeSet<&'a str>>,
}

/// The slots that a routine needs, and the calls that fill them.
#[derive(Default)]
pub(super) struct Signature {
    pub(super) parameters: Vec<Slot>,
    calls: Vec<usize>,
}

/// One call of a routine.
pub(super) struct Caller {
    pub(super) routine: usize,
    pub(super) arguments: Vec<Slot>,
    scope: ScopeId,
}

pub(super) struct Scopes<'a> {
    all: Vec<Scope<'a>>,
    resolved: HashMap<(ScopeId, Reference<'a>), Slot>,
    /// The parameters that have no arguments yet, each with its routine.
    unfilled: VecDeque<(usize, Reference<'a>)>,
    /// The bindings of each section, under the slot of its item.
    pub(super) bindings: HashMap<Slot, Vec<(Slot, Binding)>>,
    /// The slots of the defined names that a tag refers to.
    pub(super) read: HashSet<Slot>,
    pub(super) routines: Vec<Signature>,
    pub(super) callers: Vec<Caller>,
    pub(super) slots: usize,
}

impl<'a> Scopes<'a> {
    pub(super) fn new() -> Self {
        let (outer, owner) = (ScopeId::ROOT, ScopeId::ROOT);
        Self {
            all: vec![Scope { kind: ScopeKind::Root, outer, owner, names: Rc::default() }],
            resolved: HashMap::new(),
            unfilled: VecDeque::new(),
            bindings: HashMap::new(),
            read: HashSet::new(),
            routines: Vec::new(),
            callers: Vec::new(),
            slots: Slot::MISSING.0 + 1,
        }
    }

    pub(super) fn slot(&mut self) -> Slot {
        self.slots += 1;
        Slot(self.slots - 1)
    }

    pub(super) fn push(&mut self, outer: ScopeId, kind: ScopeKind<'a>) -> ScopeId {
        let scope = ScopeId(self.all.len());
        let mut names = self.all[outer.0].names.clone();
        match kind {
            ScopeKind::Name(name, _) => _ = Rc::make_mut(&mut names).insert(name),
            ScopeKind::Replaced(_) | ScopeKind::Section(Each, ..) => names = Rc::default(),
            _ => {}
        }
        let keeps_this = matches!(kind, ScopeKind::Partial(_) | ScopeKind::Routine(_));
        let owner = if keeps_this { self.all[outer.0].owner } else { scope };
        self.all.push(Scope { kind, outer, owner, names });
        scope
    }

    /// The defined names that `scope` can see.
    pub(super) fn names(&self, scope: ScopeId) -> &BTreeSet<&'a str> {
        &self.all[scope.0].names
    }

    /// Starts a routine, and returns its index and the scope of its body.
    pub(super) fn routine(&mut self, outer: ScopeId) -> (usize, ScopeId) {
        let routine = self.routines.len();
        self.routines.push(Signature::default());
        (routine, self.push(outer, ScopeKind::Routine(routine)))
    }

    /// Notes a call from `scope`, and returns its index among the callers.
    pub(super) fn call(&mut self, routine: usize, scope: ScopeId) -> usize {
        self.routines[routine].calls.push(self.callers.len());
        self.callers.push(Caller { routine, arguments: Vec::new(), scope });
        self.callers.len() - 1
    }

    /// Gives each call its arguments. Finding one may add a parameter to any routine around it.
    pub(super) fn fill_arguments(&mut self) {
        while let Some((routine, reference)) = self.unfilled.pop_front() {
            for call in self.routines[routine].calls.clone() {
                let argument = self.resolve(self.callers[call].scope, reference);
                self.callers[call].arguments.push(argument);
            }
        }
    }

    /// The slot that `reference` means at `scope`, or [`Slot::MISSING`].
    pub(super) fn resolve(&mut self, mut scope: ScopeId, mut reference: Reference<'a>) -> Slot {
        loop {
            if let (Variable::Name(name), 0) = (reference.variable, reference.up)
                && !self.names(scope).contains(name)
            {
                return Slot::MISSING;
            }
            let Scope { kind, mut outer, owner, .. } = self.all[scope.0];
            match (kind, reference.variable, reference.up) {
                (ScopeKind::Root, Variable::This, 0) => return Slot::ROOT,
                (ScopeKind::Root, ..)
                | (ScopeKind::Partial(None), Variable::This | Variable::Name(_), 1..)
                | (ScopeKind::Routine(_), Variable::Name(_), 1..) => return Slot::MISSING,
                (
                    ScopeKind::Replaced(slot) | ScopeKind::Section(Each, slot, _),
                    Variable::This,
                    0,
                ) => {
                    return slot;
                }
                (ScopeKind::Name(name, slot), Variable::Name(wanted), 0) if name == wanted => {
                    self.read.insert(slot);
                    return slot;
                }
                (ScopeKind::Routine(_) | ScopeKind::Section(Stacked | Plain, ..), ..)
                | (ScopeKind::Section(..), Variable::Position(_), 0) => {
                    return self.supply(scope, reference);
                }
                (ScopeKind::Replaced(_), Variable::This | Variable::Name(_), 1..)
                | (ScopeKind::Section(Each, ..), _, 1..)
                | (ScopeKind::Section(EachNamed, ..), Variable::Position(_), 1..) => {
                    reference = reference.nearer();
                }
                (ScopeKind::Partial(Some(written)), Variable::This | Variable::Name(_), 1..) => {
                    if owner != self.all[written.0].owner {
                        reference = reference.nearer();
                    }
                    outer = written;
                }
                _ => {}
            }
            scope = outer;
        }
    }

    /// The slot that the section or routine at `scope` fills for `reference`.
    fn supply(&mut self, scope: ScopeId, reference: Reference<'a>) -> Slot {
        if let Some(&slot) = self.resolved.get(&(scope, reference)) {
            return slot;
        }
        let Scope { kind, outer, .. } = self.all[scope.0];
        let slot = match (kind, reference.variable) {
            (ScopeKind::Routine(routine), _) => self.parameter(routine, reference),
            (ScopeKind::Section(Each | EachNamed, item, _), Variable::Position(at)) => {
                self.bind(item, Binding::Position(at))
            }
            (ScopeKind::Section(_, item, site), Variable::Position(at)) => {
                let then = match reference.up {
                    0 => self.bind(item, Binding::Position(at)),
                    _ => self.resolve(outer, reference.nearer()),
                };
                let otherwise = Value::Slot(self.resolve(outer, reference));
                self.select(item, Test::List, then, otherwise, site)
            }
            // As a Mustache section hides the data's names, so it hides a partial's arguments.
            (ScopeKind::Section(Stacked, item, site), Variable::Name(name)) => {
                let then = self.resolve(outer, reference);
                self.select(item, Test::Lacks, then, Value::Search(name.to_owned(), None), site)
            }
            (ScopeKind::Section(_, item, site), _) => {
                let then = self.resolve(outer, reference);
                let otherwise = self.resolve_past_item(outer, reference, item, site, then);
                self.select(item, Test::Flag, then, otherwise, site)
            }
            _ => Slot::MISSING,
        };
        self.resolved.insert((scope, reference), slot);
        slot
    }

    /// What `reference` means if `item` is no boolean, and so replaces the scope `outer`.
    fn resolve_past_item(
        &mut self,
        outer: ScopeId,
        reference: Reference<'a>,
        item: Slot,
        site: Site,
        if_flag: Slot,
    ) -> Value {
        let found = (reference.up > 0).then(|| self.resolve(outer, reference.nearer()));
        match (reference.variable, found) {
            (Variable::Name(name), None | Some(Slot::MISSING)) if if_flag != Slot::MISSING => {
                let this = Reference { variable: Variable::This, ..reference };
                let holder =
                    if reference.up == 0 { item } else { self.resolve(outer, this.nearer()) };
                member(holder, name, site)
            }
            _ => Value::Slot(found.unwrap_or(item)),
        }
    }

    fn select(&mut self, item: Slot, test: Test, then: Slot, otherwise: Value, site: Site) -> Slot {
        if matches!(otherwise, Value::Slot(slot) if slot == then) {
            return then;
        }
        self.bind(item, Binding::Select { test, then, otherwise: Expr { value: otherwise, site } })
    }

    fn bind(&mut self, item: Slot, binding: Binding) -> Slot {
        let slot = self.slot();
        self.bindings.entry(item).or_default().push((slot, binding));
        slot
    }

    fn parameter(&mut self, routine: usize, reference: Reference<'a>) -> Slot {
        let slot = self.slot();
        self.routines[routine].parameters.push(slot);
        self.unfilled.push_back((routine, reference));
        slot
    }
}

fn member(holder: Slot, name: &str, site: Site) -> Value {
    let name = Name { text: name.to_owned(), span: site.span };
    Value::Members(Box::new(Expr { value: Value::Slot(holder), site }), vec![name])
}
