//! Prints the tokens and the tree of a Handlebars file.
//!
//! ```sh
//! cargo run -p pomade-syntax --features serde --example handlebars -- page.hbs
//! ```

use std::error::Error;
use std::process::ExitCode;
use std::{env, fs};

use pomade_syntax::handlebars;

fn main() -> Result<ExitCode, Box<dyn Error>> {
    let path = env::args().nth(1).ok_or("name a Handlebars file")?;
    let text = fs::read_to_string(&path)?;
    for (kind, loc) in handlebars::tokens(&text) {
        let (line, column) = (loc.start.line, loc.start.column + 1);
        println!("{line}:{column}\t{kind:?}\t{:?}", &text[loc.range()]);
    }
    match handlebars::parse(&text) {
        Ok(program) => {
            println!("\n{}", serde_json::to_string_pretty(&program)?);
            Ok(ExitCode::SUCCESS)
        }
        Err(errors) => {
            for error in errors {
                eprintln!("{path}:{error}");
            }
            Ok(ExitCode::FAILURE)
        }
    }
}
