use pomade::Template;

#[derive(Template)]
#[template(source = r#"<p id={{x}}>"#, escape = "contextual")]
struct Unquoted { x: String }

#[derive(Template)]
#[template(source = r#"<h{{x}}>"#, escape = "contextual")]
struct TagName { x: String }

#[derive(Template)]
#[template(source = r#"<{{x}}>"#, escape = "contextual")]
struct WholeTagName { x: String }

#[derive(Template)]
#[template(source = r#"<p on{{x}}>"#, escape = "contextual")]
struct AttributeName { x: String }

#[derive(Template)]
#[template(source = r#"<a hr{{#x}}ef{{/x}}="{{x}}">"#, escape = "contextual")]
struct SplitName { x: String }

#[derive(Template)]
#[template(source = r#"<p ONCLICK="f({{x}})">"#, escape = "contextual")]
struct Handler { x: String }

#[derive(Template)]
#[template(source = r#"<p style="color: '&{{x}}'">"#, escape = "contextual")]
struct StyleAttribute { x: String }

#[derive(Template)]
#[template(source = r#"<style>/* {{x}} */</style>"#, escape = "contextual")]
struct StyleElement { x: String }

#[derive(Template)]
#[template(source = r#"<iframe srcdoc="{{x}}"></iframe>"#, escape = "contextual")]
struct Srcdoc { x: String }

#[derive(Template)]
#[template(source = r#"<svg><set attributeName="href" to="{{x}}"/></svg>"#, escape = "contextual")]
struct Animation { x: String }

#[derive(Template)]
#[template(source = r#"<!-- {{x}} -->"#, escape = "contextual")]
struct Comment { x: String }

#[derive(Template)]
#[template(source = r#"<title><a href="{{x}}"></title>"#, escape = "contextual")]
struct Title { x: String }

#[derive(Template)]
#[template(source = r#"<a href=" Java&#83;cript:{{x}}">"#, escape = "contextual")]
struct ScriptUrl { x: String }

#[derive(Template)]
#[template(source = r#"<iframe src="data:image/png{{x}}"></iframe>"#, escape = "contextual")]
struct OpenDataType { x: String }

#[derive(Template)]
#[template(source = r#"<a href="{{x}}://a.test">"#, escape = "contextual")]
struct Scheme { x: String }

#[derive(Template)]
#[template(source = r#"<script>f({{x}})</script>"#, escape = "contextual")]
struct Code { x: String }

#[derive(Template)]
#[template(source = r#"<script>`${ {{x}} }`</script>"#, escape = "contextual")]
struct Substitution { x: String }

#[derive(Template)]
#[template(source = r#"<script>f(/"{{x}}"/)</script>"#, escape = "contextual")]
struct Regex { x: String }

#[derive(Template)]
#[template(source = r#"<script>// "{{x}}"</script>"#, escape = "contextual")]
struct ScriptComment { x: String }

#[derive(Template)]
#[template(source = r#"<script>"\{{x}}"</script>"#, escape = "contextual")]
struct Backslash { x: String }

#[derive(Template)]
#[template(source = r#"<script>"<{{x}}"</script>"#, escape = "contextual")]
struct AfterAngle { x: String }

#[derive(Template)]
#[template(source = r#"<script><!-- "{{x}}"</script>"#, escape = "contextual")]
struct HiddenScript { x: String }

#[derive(Template)]
#[template(source = r#"{{#x}}<a href="{{/x}}">"#, escape = "contextual")]
struct Branches { x: String }

#[derive(Template)]
#[template(source = r#"<p title="{{x}}"#, escape = "contextual")]
struct Unclosed { x: String }

#[derive(Template)]
#[template(source = r#"{{#x}}<b{{/x}}{{^x}}<i{{/x}}>"#, escape = "contextual")]
struct Repeated { x: Vec<u8> }

#[derive(Template)]
#[template(source = "", schemes = ["myapp:"], content_type = "text/é")]
struct Settings;

#[derive(Template)]
#[template(source = "", escape = "csv", whitespace = "collapse")]
struct Collapsed;

fn main() {}
