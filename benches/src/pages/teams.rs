//! A small page, on which the fixed cost of a render shows.

use std::slice;

use crate::engines::Engines;
use crate::page::{Page, keep};

#[derive(pomade::Context, ramhorns::Content, serde::Serialize)]
pub struct League {
    year: u16,
    teams: Vec<Team>,
}

#[derive(pomade::Context, ramhorns::Content, serde::Serialize)]
struct Team {
    name: String,
    score: u8,
    champion: bool,
}

#[derive(pomade::Template)]
#[template(path = "pomade/teams.mustache")]
struct Pomade<'a>(&'a League);

#[derive(sailfish::Template)]
#[template(path = "sailfish/teams.stpl")]
struct Sailfish<'a> {
    page: &'a League,
}

#[derive(askama::Template)]
#[template(path = "askama/teams.html")]
struct Askama<'a> {
    page: &'a League,
}

markup::define! {
    Markup<'a>(page: &'a League) {
        html {
            "\n" head { title { @page.year } } "\n"
            body {
                "\n" h1 { "League " @page.year } "\n"
                ul {
                    "\n"
                    @for team in &page.teams {
                        li[class = if team.champion { "champion" } else { "" }] {
                            b { @team.name } ": " @team.score
                        }
                        "\n"
                    }
                }
                "\n"
            }
            "\n"
        }
    }
}

pub(super) fn page(scale: usize) -> Page {
    let teams = [("Northbridge", 43), ("Easton", 27), ("Port Albert", 22), ("Kingsley", 9)];
    let team = |(name, score): (&str, u8)| Team { name: name.into(), score, champion: score > 40 };
    let teams = teams.repeat(scale).into_iter().map(team).collect();
    let page = keep(League { year: 2015, teams });
    Engines::new("teams", slice::from_ref(page), Pomade)
        .interpreter("pomade/teams.mustache")
        .sailfish(|page| Sailfish { page })
        .askama(|page| Askama { page })
        .markup(|page| Markup { page })
        .ramhorns()
        .minijinja("teams")
        .tera("teams")
        .handlebars("teams")
        .page
}
