mod model {
    #[derive(Default, pomade::Context)]
    struct Secret {
        n: u8,
    }

    #[derive(Default, pomade::Context)]
    pub struct Account {
        secret: Secret,
    }

    #[derive(Default, pomade::Context)]
    pub struct Key(Secret);

    #[derive(Default, pomade::Template)]
    #[template(source = "{{account.secret.n}} {{key.n}}")]
    pub struct Inside {
        account: Account,
        key: Key,
    }
}

#[derive(Default, pomade::Template)]
#[template(source = "{{#account}}{{inside}}{{/account}}")]
struct Page {
    account: model::Account,
    inside: model::Inside,
}

fn main() {
    print!("{}", Page::default());
}
