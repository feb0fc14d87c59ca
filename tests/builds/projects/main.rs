//! What only a crate of its own can show.

mod four_ways;
mod project;
mod reload;

use project::Project;

const CONSTRUCTS: &str = include_str!("../sources/constructs.rs");

#[test]
fn editing_a_template_or_a_partial_rebuilds() {
    let project = Project::new("rebuild", "pomade", "");
    project.write("src/main.rs", include_str!("../sources/rebuild.rs"));
    project.write("templates/page.mustache", "a{{> part}}");
    project.write("templates/part.mustache", "b");
    assert_eq!(project.cargo("run"), "ab");

    project.write("templates/page.mustache", "A{{> part}}");
    assert_eq!(project.cargo("run"), "Ab");

    project.write("templates/part.mustache", "B");
    assert_eq!(project.cargo("run"), "AB");
}

#[test]
fn generated_code_passes_strict_lints() {
    lint(&Project::new("lints", "pomade", ""), CONSTRUCTS);
}

#[test]
#[ignore = "checks both frameworks from scratch"]
fn web_features_need_no_framework_in_the_crate() {
    let features = ", features = ['axum', 'actix-web', 'stream']";
    lint(&Project::new("no-framework", "pomade", features), &format!("#![no_std]\n{CONSTRUCTS}"));
}

#[test]
fn the_dependency_may_be_renamed() {
    let source = CONSTRUCTS
        .replace("pomade::", "engine::")
        .replace("#[template(", "#[template(crate = engine, ")
        .replace("#[derive(Context)]", "#[derive(Context)] #[context(crate = engine)]");
    lint(&Project::new("renamed", "engine", ""), &source);
}

#[test]
fn alloc_is_enough() {
    // This handler clashes with that of `std` if anything links it.
    let handler = "#[panic_handler] const fn halt(_: &core::panic::PanicInfo<'_>) -> ! { loop {} }";
    let project = Project::new("no-std", "pomade", ", default-features = false");
    lint(&project, &format!("#![no_std]\n{CONSTRUCTS}{handler}"));
}

#[test]
#[cfg(unix)]
fn no_item_or_lint_of_the_users_upsets_generated_code() {
    let neighbours = Project::new("neighbours", "pomade", "");
    neighbours.write("src/lib.rs", include_str!("../sources/neighbours.rs"));

    let project = Project::new("hygiene", "pomade", ", features = ['stream']");
    project.depend_through_link("neighbours", &neighbours);
    project.write("src/main.rs", include_str!("../sources/hygiene.rs"));
    project.write("templates/tree.mustache", "{{#children}}{{title}}{{> tree}}{{/children}}");
    project.cargo("clippy");
    assert_eq!(project.cargo("run"), "0truea77 -wl t <b>tt</b> a|0truea77");
}

#[test]
fn json_and_serde_ask_for_their_features() {
    let project = Project::new("no-features", "pomade", "");
    project.depend_on("serde_json = '1'");
    project.write("src/lib.rs", include_str!("../sources/no_features.rs"));
    let said = project.refusal("check");
    assert_eq!(said.matches("turn on Pomade's feature `serde_json`").count(), 3, "{said}");
    assert_eq!(said.matches("`serde` needs Pomade's feature `serde`").count(), 1, "{said}");
}

#[test]
fn public_types_may_hold_private_ones() {
    let project = Project::new("privacy", "pomade", "");
    project.write("src/main.rs", include_str!("../sources/privacy.rs"));
    assert_eq!(project.cargo("run"), "0 0");
}

#[test]
#[cfg(unix)]
fn a_crate_may_be_behind_a_symbolic_link() {
    let pages = Project::new("pages", "pomade", "");
    let source =
        r#"#[derive(pomade::Template)] #[template(path = "page.mustache")] pub struct Page;"#;
    pages.write("src/lib.rs", source);
    pages.write("templates/page.mustache", "a{{> part}}");
    pages.write("templates/part.mustache", "b");

    let project = Project::new("symlink", "pomade", "");
    project.depend_through_link("pages", &pages);
    project.write("src/main.rs", r#"fn main() { print!("{}", pages::Page); }"#);
    assert_eq!(project.cargo("run"), "ab");
}

/// Bazel and Nix make each file a link, and Bazel gives the manifest's folder by a relative path.
#[test]
#[cfg(unix)]
fn a_build_may_be_sandboxed_and_generate_templates() {
    let project = Project::new("sandbox", "pomade", "");
    let script = r#"fn main() {
        std::fs::write(std::env::var("OUT_DIR").unwrap() + "/made.mustache", "b").unwrap();
        println!("cargo::rustc-env=CARGO_MANIFEST_DIR=crate");
    }"#;
    project.write("build.rs", script);
    project.write("store/0a1b", "a{{> made}}");
    project.link("crate/templates/page.mustache", "store/0a1b");
    let source = r#"
        #[derive(pomade::Template)]
        #[template(path = "page.mustache", root = ["templates", "$OUT_DIR"])]
        struct Page;
        fn main() { print!("{Page} {}", env!("CARGO_MANIFEST_DIR")); }"#;
    project.write("src/main.rs", source);
    assert_eq!(project.cargo("run"), "ab crate");
}

fn lint(project: &Project, source: &str) {
    project.write("src/lib.rs", source);
    project.write("templates/tree.mustache", "{{title}}{{#children}}\n  {{> tree}}\n{{/children}}");
    project.cargo("clippy");
}
