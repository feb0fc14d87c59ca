//! Data of many Rust types. The generator's `shapes.rs` describes it, field for field.

use std::borrow::Cow;
use std::cell::{Ref, RefCell};
use std::collections::{BTreeMap, BTreeSet, HashMap, LinkedList, VecDeque};
use std::fmt::{self, Display};
use std::net::Ipv4Addr;
use std::num::{NonZeroU8, Wrapping};
use std::ops::{Deref, Range};
use std::path::PathBuf;
use std::pin::Pin;
use std::rc::Rc;
use std::str::Chars;
use std::sync::{Arc, LazyLock, Mutex, MutexGuard};
use std::time::Duration;

use chrono::NaiveDate;
use indexmap::IndexMap;
use pomade::{Context, Field, Fields, Template, Trusted};
use rust_decimal::Decimal;
use serde::Serialize;
use serde_json::{Value, json};
use smol_str::SmolStr;
use uuid::Uuid;

#[derive(Context)]
#[context(methods(doubled -> Vec<u32>, initial -> Option<char>, gateway -> Ipv4Addr, words -> impl Iterator<Item = &str>))]
pub struct Data {
    flag: bool,
    maybe_flag: Option<bool>,
    text: String,
    borrowed: &'static str,
    boxed: Box<str>,
    cow: Cow<'static, str>,
    note: Option<String>,
    letter: char,
    small: u8,
    signed: i64,
    huge: i128,
    single: f32,
    double: f64,
    maybe_count: Option<u32>,
    shared: Arc<Option<Rc<i16>>>,
    html: Trusted,
    price: Cents,
    key: Key,
    address: Ipv4Addr,
    maybe_address: Option<Arc<Ipv4Addr>>,
    shown: Box<dyn Display>,
    user: User,
    maybe_user: Option<Box<User>>,
    point: Point,
    card: Card,
    any_card: Box<dyn Template>,
    numbers: Vec<u32>,
    array: [bool; 2],
    queue: VecDeque<String>,
    linked: LinkedList<f64>,
    set: BTreeSet<char>,
    users: Vec<User>,
    grid: Vec<Vec<Option<u8>>>,
    addresses: Vec<Option<Ipv4Addr>>,
    hosts: Vec<(String, Ipv4Addr)>,
    pair: (u8, User),
    tags: Tags,
    tag_sets: Vec<Tags>,
    bag: Option<Bag<User>>,
    address_bag: Bag<Ipv4Addr>,
    up_to: UpTo,
    secrets: Vec<Secret>,
    team: Team,
    stock: BTreeMap<String, i32>,
    routes: HashMap<&'static str, Ipv4Addr>,
    groups: BTreeMap<String, Vec<User>>,
    event: Event,
    events: Vec<Event>,
    paged: Paged<User>,
    merged: Merged,
    document: Value,
    years: BTreeMap<u32, User>,
    ordered: IndexMap<String, SmolStr>,
    by_day: BTreeMap<NaiveDate, Vec<Uuid>>,
    guard: MutexGuard<'static, bool>,
    cell: Ref<'static, Vec<User>>,
    lazy: &'static LazyLock<String>,
    pinned: Pin<Box<Option<u8>>>,
    non_zero: Option<NonZeroU8>,
    wrapping: Wrapping<u8>,
    smol: Option<SmolStr>,
    smols: Vec<SmolStr>,
    locked: Locked<Option<User>>,
    path: PathBuf,
    range: Range<u8>,
    letters: Chars<'static>,
    result: Result<User, Ipv4Addr>,
    maybe_secret: Option<Secret>,
    day: NaiveDate,
    amount: Option<Decimal>,
    id: Uuid,
    wait: Duration,
    level: Level,
    masked: Masked,
    #[context(with = TicketView)]
    tickets: Vec<Ticket>,
    #[context(with = TicketView)]
    ticket_by_id: BTreeMap<u8, Ticket>,
    #[context(serde)]
    serialized: Vec<User>,
    row: Row,
}

#[derive(Context, PartialEq, PartialOrd)]
pub enum Level {
    Low,
    High,
}

#[derive(Context)]
#[context(display)]
pub struct Masked(&'static str);

#[derive(Context)]
#[context(remote = Ticket, methods(is_urgent -> bool))]
pub struct TicketView {
    subject: String,
    owner: Option<User>,
}

#[derive(Context)]
#[context(dynamic)]
pub struct Row(u8);

impl Fields for Row {
    fn field(&self, name: &str) -> Option<Field<'_>> {
        (name == "a" && self.0 > 0).then(|| Field::borrowed(&self.0))
    }

    fn names(&self) -> impl Iterator<Item = &str> {
        ["a"].into_iter()
    }
}

impl Display for Masked {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("<masked>")
    }
}

#[derive(Context, Serialize, Clone)]
pub struct User {
    name: String,
    age: u8,
    #[serde(skip)]
    password: &'static str,
}

#[derive(Context, Serialize)]
pub struct Cents(u32);

#[derive(Context)]
pub struct Key(Option<Ipv4Addr>);

#[derive(Context)]
pub struct Team(Vec<User>);

#[derive(Context)]
pub struct Point {
    x: i8,
    y: i8,
}

#[derive(Template)]
#[template(source = "<i>{{caption}}</i>")]
pub struct Card {
    caption: String,
}

#[derive(Context)]
pub enum Event {
    Idle,
    Count(u32),
    Markup(Trusted),
    Login(User),
    Visit(Ipv4Addr),
    Say { words: String, loud: bool },
}

#[derive(Context, Serialize)]
#[serde(rename_all = "UPPERCASE")]
pub struct Paged<T> {
    rows: Vec<T>,
    more: bool,
}

#[derive(Context)]
pub struct Merged {
    id: u8,
    #[context(flatten)]
    point: Point,
    #[context(flatten)]
    user: Box<User>,
}

/// These stand for other crates' types.
#[derive(Serialize)]
pub struct Tags(Vec<&'static str>);
pub struct Bag<T>(Vec<T>);
pub struct UpTo(u8);
pub struct Secret;
pub struct Locked<T>(T);
pub struct Ticket {
    subject: String,
    owner: Option<User>,
}

impl Ticket {
    fn is_urgent(&self) -> bool {
        self.owner.is_none()
    }
}

impl<T> Deref for Locked<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

impl Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "<{}, {}>", self.x, self.y)
    }
}

impl Display for Tags {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.join("&"))
    }
}

impl<'a> IntoIterator for &'a Tags {
    type Item = &'a &'static str;
    type IntoIter = std::slice::Iter<'a, &'static str>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.iter()
    }
}

impl<'a, T> IntoIterator for &'a Bag<T> {
    type Item = &'a T;
    type IntoIter = std::slice::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.iter()
    }
}

impl IntoIterator for &UpTo {
    type Item = u8;
    type IntoIter = std::ops::Range<u8>;

    fn into_iter(self) -> Self::IntoIter {
        0..self.0
    }
}

impl Data {
    fn doubled(&self) -> Vec<u32> {
        self.numbers.iter().map(|number| number * 2).collect()
    }

    fn initial(&self) -> Option<char> {
        self.text.chars().next()
    }

    fn words(&self) -> impl Iterator<Item = &str> {
        self.text.split_terminator('&')
    }

    fn gateway(&self) -> Ipv4Addr {
        Ipv4Addr::new(10, 0, 0, self.small)
    }
}

pub fn cents(price: &Cents) -> u32 {
    price.0 % 100
}

pub fn count(user: &User) -> usize {
    user.name.len()
}

pub fn first_octet(address: &Ipv4Addr) -> u8 {
    address.octets()[0]
}

pub fn is_nil(id: &Uuid) -> bool {
    id.is_nil()
}

pub fn or_zero(number: Option<u32>) -> u32 {
    number.unwrap_or(0)
}

pub fn pad(value: impl Display) -> String {
    format!("{value:>4}")
}

pub fn shout(text: &str) -> String {
    text.to_uppercase()
}

pub fn total(numbers: &[u32]) -> u32 {
    numbers.iter().sum()
}

/// The first has every value falsy or empty. In the others, each field varies at its own pace.
pub fn samples() -> Vec<Data> {
    (0..6).map(sample).collect()
}

fn sample(at: u8) -> Data {
    let texts = ["", "Ada", "<b>&\"'", "語😀"];
    let text = |shift: u8| texts[usize::from(at * shift) % texts.len()];
    let user = |shift| User { name: text(shift).into(), age: at * shift, password: "hunter2" };
    let address = |shift: u8| Ipv4Addr::new(at * shift, 0, 0, 1);
    let some = |every: u8| !at.is_multiple_of(every);
    let upto = |most: u8| 1..=at % (most + 1);
    let event = |which: u8| match which % 6 {
        0 => Event::Count(0),
        1 => Event::Idle,
        2 => Event::Markup(Trusted(text(1).into())),
        3 => Event::Login(user(1)),
        4 => Event::Visit(address(1)),
        _ => Event::Say { words: text(2).into(), loud: some(2) },
    };
    let point = || Point { x: -at.cast_signed(), y: 0 };
    let day = |shift: u8| NaiveDate::from_ymd_opt(2024, 5, (1 + at * shift).into()).unwrap();
    let ticket = |shift| Ticket { subject: text(shift).into(), owner: some(2).then(|| user(shift)) };
    static LAZY: LazyLock<String> = LazyLock::new(String::new);
    Data {
        flag: some(2),
        maybe_flag: some(3).then(|| some(2)),
        text: text(1).into(),
        borrowed: text(2),
        boxed: text(3).into(),
        cow: text(5).into(),
        note: some(3).then(|| text(2).into()),
        letter: ['\0', '<', '語'][usize::from(at % 3)],
        small: at,
        signed: -1000 * i64::from(at),
        huge: i128::MIN / 7 * i128::from(at),
        single: [0.0, 0.1, 1e-6, 1e-7, 1e21, 2.5][usize::from(at)],
        double: [0.0, -0.0, 0.1, 1e-7, 1e21, f64::NAN][usize::from(at)],
        maybe_count: some(4).then(|| u32::from(at / 2)),
        shared: Arc::new(some(3).then(|| Rc::new(i16::from(at) - 1))),
        html: Trusted(text(1).into()),
        price: Cents(150 * u32::from(at)),
        key: Key(some(2).then(|| address(2))),
        address: address(1),
        maybe_address: some(2).then(|| Arc::new(address(3))),
        shown: Box::new(text(1)),
        user: user(1),
        maybe_user: some(2).then(|| Box::new(user(2))),
        point: point(),
        card: Card { caption: text(1).into() },
        any_card: Box::new(Card { caption: text(2).into() }),
        numbers: upto(3).map(u32::from).collect(),
        array: [some(2), some(3)],
        queue: upto(2).map(|shift| text(shift).into()).collect(),
        linked: upto(2).map(|number| f64::from(number - 1) / 2.0).collect(),
        set: text(1).chars().collect(),
        users: upto(2).map(user).collect(),
        grid: upto(2).map(|row| (1..row * 2).map(|cell| (cell < 3).then(|| cell - 1)).collect()).collect(),
        addresses: upto(3).map(|shift| (shift != 2).then(|| address(shift))).collect(),
        hosts: upto(2).map(|shift| (text(shift).into(), address(shift))).collect(),
        pair: (at, user(3)),
        tags: Tags(upto(2).map(text).collect()),
        tag_sets: upto(2).map(|count| Tags((1..count).map(text).collect())).collect(),
        bag: some(4).then(|| Bag(upto(2).map(user).collect())),
        address_bag: Bag(upto(2).map(address).collect()),
        up_to: UpTo(at % 3),
        secrets: upto(2).map(|_| Secret).collect(),
        team: Team(upto(3).map(user).collect()),
        stock: upto(2).map(|count| (["a", "<"][usize::from(count - 1)].into(), i32::from(count) - 1)).collect(),
        routes: upto(1).map(|shift| ("a", address(shift))).collect(),
        groups: upto(1).map(|_| ("a".into(), upto(2).map(user).collect())).collect(),
        event: event(at),
        events: upto(4).map(|shift| event(at + shift)).collect(),
        paged: Paged { rows: upto(2).map(user).collect(), more: some(2) },
        merged: Merged { id: at, point: point(), user: Box::new(user(2)) },
        document: json!({ "title": text(1), "marks": upto(2).collect::<Vec<_>>(), "open": some(2) }),
        years: upto(2).map(|shift| (shift.into(), user(shift))).collect(),
        ordered: upto(2).map(|shift| (["<", "a"][usize::from(shift - 1)].into(), text(shift).into())).collect(),
        by_day: upto(2).map(|shift| (day(shift), (1..shift).map(|_| Uuid::max()).collect())).collect(),
        guard: Box::leak(Box::new(Mutex::new(some(2)))).lock().unwrap(),
        cell: Box::leak(Box::new(RefCell::new(upto(2).map(user).collect()))).borrow(),
        lazy: &LAZY,
        pinned: Box::pin(some(3).then(|| at - 1)),
        non_zero: NonZeroU8::new(at),
        wrapping: Wrapping(at),
        smol: some(3).then(|| text(2).into()),
        smols: upto(2).map(|shift| text(shift * 2).into()).collect(),
        locked: Locked(some(2).then(|| user(1))),
        path: text(1).replace('b', "/").into(),
        range: 0..at % 3,
        letters: text(1).chars(),
        result: if some(2) { Ok(user(1)) } else { Err(address(1)) },
        maybe_secret: some(2).then_some(Secret),
        day: day(3),
        amount: some(4).then(|| Decimal::new(i64::from(at) * 500, 2)),
        id: Uuid::from_u128(at.into()),
        wait: Duration::from_secs(at.into()),
        level: if some(2) { Level::High } else { Level::Low },
        masked: Masked(text(1)),
        tickets: upto(2).map(ticket).collect(),
        ticket_by_id: upto(2).map(|shift| (shift, ticket(shift))).collect(),
        serialized: upto(2).map(user).collect(),
        row: Row(at % 3),
    }
}
