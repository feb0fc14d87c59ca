//! A whole page and a streamed one on actix-web. Start it with `cargo run -p pomade-actix`.

use std::time::Duration;
use std::{env, io};

use actix_web::{App, HttpServer, rt, web};
use futures_util::{StreamExt, stream};
use pomade::{Streamed, Template};

#[derive(Template)]
#[template(escape = "contextual", source = r#"<h1>Hello, {{name}}</h1><a href="/count">Count</a>"#)]
struct Hello {
    name: String,
}

#[derive(Template)]
#[template(
    escape = "contextual",
    stream,
    source = "<h1>Counting</h1>{{#numbers}}<p>{{.}}</p>{{/numbers}}"
)]
struct Count {
    numbers: Streamed<'static, u32>,
}

async fn hello(name: web::Path<String>) -> Hello {
    Hello { name: name.into_inner() }
}

async fn count() -> Count {
    let slowly = stream::iter(1..=10).then(|number| async move {
        rt::time::sleep(Duration::from_millis(300)).await;
        number
    });
    Count { numbers: Streamed::new(slowly) }
}

fn main() -> io::Result<()> {
    let address = env::args().nth(1).unwrap_or_else(|| "127.0.0.1:3000".into());
    let app = || {
        App::new()
            .route("/hello/{name}", web::get().to(hello))
            .route("/count", web::get().to(count))
    };
    // Otherwise a client that leaves is noticed only when there is something to write.
    let server = HttpServer::new(app).h1_allow_half_closed(false).bind(address)?;
    println!("http://{}/hello/world", server.addrs()[0]);
    rt::System::new().block_on(async { server.run().await })
}
