use pomade::Context;

#[derive(Context)]
#[context(methods(total))]
struct NoType;

#[derive(Context)]
#[context(methods(total -> u32))]
struct NoMethod;

#[derive(Context)]
#[context(methods(total -> u32))]
struct WrongType;

impl WrongType {
    fn total(&self) -> u64 {
        0
    }
}

#[derive(Context)]
#[context(methods(total -> u32))]
struct Clash {
    total: u32,
}

impl Clash {
    fn total(&self) -> u32 {
        self.total
    }
}

fn main() {}
