//! JSON, read by `serde_json`.

use pomade::interpreter::Loader;

use crate::{HARMLESS, for_each_seed, hostile, render, template};

#[test]
fn strings_read_back_unchanged() {
    for_each_seed(&Loader::new().extension("json"), |rng, loader| {
        let items =
            template(rng, &["\"{{x}}\",", "\"\\n{{x}}{{x}}\",", "{{json x}},", "\"{{n}}\","]);
        let (text, x) = (format!("[{items}\"\"]"), hostile(rng));
        let read = |x| serde_json::from_str::<Vec<String>>(&render(loader, &text, x)).unwrap();
        let wanted: Vec<_> = read(HARMLESS).iter().map(|it| it.replace(HARMLESS, &x)).collect();
        assert_eq!(read(&x), wanted, "{text}");
    });
}
