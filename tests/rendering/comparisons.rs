//! Comparisons by a type's own `PartialEq` and `PartialOrd`.

use std::cmp::Ordering;
use std::fmt;
use std::time::Duration;

use chrono::{DateTime, FixedOffset, NaiveDate, Utc};
use pomade::Context;
use rust_decimal::Decimal;
use uuid::Uuid;

use crate::support::check_error;

fn date(text: &str) -> NaiveDate {
    text.parse().unwrap()
}

fn decimal(text: &str) -> Decimal {
    text.parse().unwrap()
}

#[test]
fn dates_are_ordered() {
    agree!(Mustache: "{{lt a b}} {{gte a b}} {{lte a a}} {{gt b '2024-05-09'}} {{lt '2024-5-9' b}} {{lt none b}} {{eq none b}}"
        => "true false true true true false false";
        a: NaiveDate = date("2024-05-09"), b: Option<NaiveDate> = Some(date("2024-05-10")), none: Option<NaiveDate> = None);
    agree!(Mustache: "{{eq a b}} {{lt a b}}" => "true false";
        a: DateTime<Utc> = "2024-05-09T12:00:00Z".parse().unwrap(), b: DateTime<FixedOffset> = "2024-05-09T14:00:00+02:00".parse().unwrap());
}

#[test]
fn a_number_is_converted_to_fit() {
    agree!(Handlebars: "{{gt p 100}} {{lt p 1000}} {{lt 99.5 p}} {{eq p 200}} {{gt p n}} {{eq z p}} {{eq z w}}"
        => "true true true true true false true";
        p: Decimal = decimal("200.00"), n: u8 = 30, z: Decimal = decimal("0.00"), w: Decimal = Decimal::ZERO);
}

#[test]
fn an_integer_is_converted_by_from() {
    #[derive(PartialEq, PartialOrd)]
    struct Money(u32);

    impl From<u32> for Money {
        fn from(cents: u32) -> Self {
            Self(cents)
        }
    }
    agree!(Mustache: "{{gt m 9}} {{eq m 10}} {{ne 10 m}}" => "true true false"; m: Money = Money(10));
}

#[test]
fn a_string_is_parsed_or_else_compared_as_text() {
    agree!(Mustache: "{{eq id 'FFFFFFFF-FFFF-FFFF-FFFF-FFFFFFFFFFFF'}} {{eq id 'other'}}" => "true false"; id: Uuid = Uuid::max());
    check_error(&page!("{{lt due 'soon'}}"; due: NaiveDate = NaiveDate::MIN), "can only order");
}

#[test]
fn a_type_need_not_print() {
    agree!(Mustache: "{{lt a b}} {{eq a b}} {{gt xs.0 a}}" => "true false false";
        a: Duration = Duration::from_secs(1), b: Option<Duration> = Some(Duration::MAX), xs: Vec<Duration> = vec![Duration::ZERO]);
}

#[test]
fn an_enum_is_ordered_with_its_variants() {
    #[derive(Context, PartialEq, PartialOrd)]
    #[context(rename_all = "lowercase")]
    enum Level {
        Info,
        Warn,
        Error,
    }
    agree!(Mustache: "{{#xs}}{{gte . 'warn'}},{{lt . worst}};{{/xs}}" => "false,true;true,true;true,false;";
        xs: [Level; 3] = [Level::Info, Level::Warn, Level::Error], worst: Level = Level::Error);
}

#[test]
fn a_types_own_traits_come_before_what_it_holds() {
    #[derive(Context)]
    struct Email(&'static str);

    impl PartialEq for Email {
        fn eq(&self, other: &Self) -> bool {
            self.0.eq_ignore_ascii_case(other.0)
        }
    }

    #[derive(Context, PartialEq)]
    struct Rank {
        place: u8,
    }

    impl PartialOrd for Rank {
        fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
            other.place.partial_cmp(&self.place)
        }
    }
    agree!(Mustache: "{{eq a b}} {{eq a 'A@x'}} {{gt first second}}" => "true true true";
        a: Email = Email("A@x"), b: Option<Email> = Some(Email("a@X")), first: Rank = Rank { place: 1 }, second: Rank = Rank { place: 2 });
}

#[test]
fn lists_and_tuples_go_by_their_first_difference() {
    agree!(Mustache: "{{lt a b}} {{lt c d}} {{eq e f}}" => "true false true";
        a: Vec<u8> = vec![1], b: Vec<u8> = vec![1, 0], c: (u8, u8) = (2, 1), d: (u8, u8) = (1, 9),
        e: Vec<Decimal> = vec![decimal("1.0")], f: Vec<Decimal> = vec![decimal("1")]);
}

#[test]
fn the_largest_integers_keep_every_digit() {
    agree!(Mustache: "{{eq a b}} {{eq a a}} {{gt a b}} {{lt c b}}" => "false true true true";
        a: u128 = u128::MAX, b: u128 = u128::MAX - 1, c: i128 = i128::MAX);
}

#[test]
fn a_display_that_fails_is_an_error() {
    struct Leaf;

    impl fmt::Display for Leaf {
        fn fmt(&self, _: &mut fmt::Formatter<'_>) -> fmt::Result {
            Err(fmt::Error)
        }
    }
    check_error(&page!("{{eq id leaf}}"; id: Uuid = Uuid::nil(), leaf: Leaf = Leaf), "failed");
}
