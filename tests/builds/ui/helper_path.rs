// Alone, because rustc reports no unresolved names in a module where a macro has failed.

use pomade::Template;

#[derive(Template)]
#[template(source = "{{date n}}", helpers(date))]
struct NoFunction {
    n: u32,
}

fn main() {}
