use pomade::{Context, Template};

#[derive(Context)]
enum Kind {
    Credit { amount: u32 },
    Debit,
    #[context(skip)]
    Hidden,
}

#[derive(Template)]
#[template(source = "{{#kind}}{{#Credti}}+{{/Credti}}{{/kind}}")]
struct Misspelt {
    kind: Kind,
}

#[derive(Template)]
#[template(source = "{{^kind.Debt}}+{{/kind.Debt}}")]
struct AfterDot {
    kind: Kind,
}

#[derive(Template)]
#[template(source = "{{#kind.Hidden}}?{{/kind.Hidden}}")]
struct Skipped {
    kind: Kind,
}

#[derive(Template)]
#[template(source = "{{#kind.Credit}}{{amuont}}{{/kind.Credit}}")]
struct InPayload {
    kind: Kind,
}

#[derive(Template)]
#[template(source = "{{#Opne}}open{{/Opne}}")]
enum Door {
    Open,
}

fn main() {}
