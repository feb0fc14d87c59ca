//! The conventions of `rename_all`, which are serde's.

#[derive(Clone, Copy)]
pub(crate) enum Case {
    Lower,
    Upper,
    Pascal,
    Camel,
    Separated(char),
    Screaming(char),
}

impl Case {
    pub(super) const NAMES: [(&str, Self); 8] = [
        ("lowercase", Self::Lower),
        ("UPPERCASE", Self::Upper),
        ("PascalCase", Self::Pascal),
        ("camelCase", Self::Camel),
        ("snake_case", Self::Separated('_')),
        ("SCREAMING_SNAKE_CASE", Self::Screaming('_')),
        ("kebab-case", Self::Separated('-')),
        ("SCREAMING-KEBAB-CASE", Self::Screaming('-')),
    ];

    /// Converts a name that is in snake case.
    pub(crate) fn of_field(self, name: &str) -> String {
        match self {
            Self::Lower => name.to_owned(),
            Self::Upper => name.to_ascii_uppercase(),
            Self::Pascal => {
                name.split('_').map(|word| initial(word, char::to_ascii_uppercase)).collect()
            }
            Self::Camel => initial(&Self::Pascal.of_field(name), char::to_ascii_lowercase),
            Self::Separated(mark) => name.replace('_', &mark.to_string()),
            Self::Screaming(mark) => Self::Separated(mark).of_field(name).to_ascii_uppercase(),
        }
    }

    /// Converts a name that is in Pascal case.
    pub(crate) fn of_variant(self, name: &str) -> String {
        match self {
            Self::Lower => name.to_ascii_lowercase(),
            Self::Upper => name.to_ascii_uppercase(),
            Self::Pascal => name.to_owned(),
            Self::Camel => initial(name, char::to_ascii_lowercase),
            Self::Separated(_) | Self::Screaming(_) => {
                let mut snake = String::new();
                for letter in name.chars() {
                    if letter.is_uppercase() && !snake.is_empty() {
                        snake.push('_');
                    }
                    snake.push(letter.to_ascii_lowercase());
                }
                self.of_field(&snake)
            }
        }
    }
}

fn initial(word: &str, convert: fn(&char) -> char) -> String {
    let mut letters = word.chars();
    letters.next().iter().map(convert).chain(letters).collect()
}

#[cfg(test)]
mod tests {
    use super::Case;

    #[test]
    fn each_case_converts_fields_and_variants() {
        let fields = Case::NAMES.map(|(_, case)| case.of_field("due_at")).join(" ");
        assert_eq!(fields, "due_at DUE_AT DueAt dueAt due_at DUE_AT due-at DUE-AT");
        let variants = Case::NAMES.map(|(_, case)| case.of_variant("DueAt")).join(" ");
        assert_eq!(variants, "dueat DUEAT DueAt dueAt due_at DUE_AT due-at DUE-AT");
    }
}
