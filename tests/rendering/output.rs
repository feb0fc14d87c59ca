//! Rendering at any size, and through trait objects.

use pomade::Template;

use crate::support::check;

#[test]
fn sizes_may_swing_between_renders() {
    for count in [0, 50_000, 1, 4096, 0] {
        let page = page!("[{{x}}]"; x: String = "é<".repeat(count));
        check(&page, &format!("[{}]", "é&lt;".repeat(count)));
    }
}

#[test]
fn appending_reuses_the_allocation() {
    let mut text = String::with_capacity(4096);
    let start = text.as_ptr();
    for x in 0..3 {
        page!("{{x}};"; x: u8 = x).append_to(&mut text).unwrap();
    }
    assert_eq!((text.as_str(), text.as_ptr()), ("0;1;2;", start));
}

#[test]
fn different_templates_share_a_trait_object() {
    let pages: [Box<dyn Template + Send + Sync>; 2] =
        [Box::new(page!("a{{x}}"; x: u8 = 1)), Box::new(page!("b{{x}}"; x: char = '<'))];
    check(&pages[0], "a1");
    check(&pages[1], "b&lt;");
}

#[test]
fn format_flags_do_not_reach_the_values() {
    assert_eq!(format!("{:+}", page!("{{x}}"; x: u8 = 1)), "1");
}

#[test]
fn a_pointer_to_a_template_is_one() {
    let make = || page!("{{$a}}{{x}}{{/a}}", blocks = ["a"]; x: char = '<');
    check(&std::rc::Rc::new(make()), "&lt;");
    check(&(std::sync::Arc::new(make()) as std::sync::Arc<dyn pomade::Template>), "&lt;");
    check(&&mut make(), "&lt;");
    let page = make();
    let (block, copy) = (page.as_a(), page.as_a());
    assert_eq!(format!("{:?}", [block, block]), format!("{:?}", [copy; 2]));
}
