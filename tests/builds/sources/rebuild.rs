#[derive(pomade::Template)]
#[template(path = "page.mustache")]
struct Page;

fn main() {
    print!("{Page}");
}
