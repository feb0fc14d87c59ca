#![deny(deprecated)]

use pomade::Template;

#[derive(Template)]
#[template(source = "<entry/>", escape = "xml")]
struct Entry;

#[derive(Template)]
#[template(source = "<p>")]
struct Summary;

#[derive(Template)]
#[template(path = "feed.xml.mustache")]
struct Feed { entry: Box<Entry>, summary: Summary, title: String }

#[derive(Template)]
#[template(path = "link.html")]
struct Link { url: String }

fn main() {}
