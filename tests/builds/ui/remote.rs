use pomade::{Context, Template};

mod domain {
    pub struct Issue {
        pub title: String,
        pub votes: u32,
    }

    pub struct User;

    pub enum State {
        Open,
        Closed,
    }
}

#[derive(Context)]
#[context(remote = domain::Issue)]
struct Renamed {
    headline: String,
}

#[derive(Context)]
#[context(remote = domain::Issue)]
struct Retyped {
    votes: u64,
}

#[derive(Context)]
#[context(remote = domain::User, methods(name -> &str))]
struct NoGetter;

#[derive(Context)]
#[context(remote = domain::State)]
enum Incomplete {
    Open,
}

#[derive(Context)]
#[context(remote = domain::Issue)]
struct IssueView {
    title: String,
}

#[derive(Template)]
#[template(source = "{{#issues}}{{titel}}{{/issues}}")]
struct Typo {
    #[context(with = IssueView)]
    issues: Vec<domain::Issue>,
}

#[derive(Context)]
struct Misfit {
    #[context(with = IssueView)]
    users: Vec<domain::User>,
}

#[derive(Context)]
struct NotSerialize {
    #[context(serde)]
    user: domain::User,
}

#[derive(Context)]
struct Both {
    #[context(with = IssueView, serde)]
    issue: domain::Issue,
}

#[derive(Context)]
#[context(dynamic)]
struct NoFields;

#[derive(Context)]
#[context(display)]
struct NoNewtype {
    cents: u32,
}

#[derive(Context)]
#[context(display)]
struct NoDisplay(u32);

#[derive(Template)]
#[template(source = "{{#user}}in{{/user}} {{user.name}}")]
struct OnlyTested {
    user: Option<domain::User>,
}

fn main() {}
