//! What an export of a file needs in the browser, decided over all that it reaches, one declaration at a time.
//! So a component's `Preview`, which has state of its own, does not count against the component.

use std::collections::{BTreeMap, BTreeSet};

use oxc::{
    ast::{AstKind, ast::*},
    semantic::{AstNode, NodeId},
    span::GetSpan,
};

use crate::{
    artifact::path,
    diagnostic::Result,
    render::{
        bundle::{Bundle, Member},
        syntax::{self, Parsed},
    },
};

const STATEFUL: &str = "useState useReducer useEffect useLayoutEffect useInsertionEffect useSyncExternalStore useTransition \
    useActionState useOptimistic useImperativeHandle lazy Component PureComponent";
/// Radix's parts that only write markup.
const INERT: &str = "Slot Label Separator VisuallyHidden AspectRatio AccessibleIcon";
/// What a build has not, or has otherwise than a visitor's browser.
const OF_THE_VISIT: &str = "window document location history navigator localStorage sessionStorage matchMedia innerWidth innerHeight \
    scrollY crypto performance devicePixelRatio getComputedStyle addEventListener ResizeObserver IntersectionObserver";
const LOCAL_TIME: &str = "toLocaleDateString toLocaleTimeString DateTimeFormat RelativeTimeFormat toDateString toTimeString \
    getHours getMinutes getDate getDay getMonth getFullYear getTimezoneOffset setHours setDate";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Need {
    /// Its HTML is all of it.
    #[default]
    Nothing,
    /// It is rendered at the build, and brought to life in the browser.
    Hydration,
    /// The build would fail on it, or render what the browser then does not.
    Browser,
}

/// One top-level statement.
#[derive(Default)]
struct Facts {
    need: Need,
    /// Whether what it renders follows the machine's language or time zone. That matters only if it is rendered twice.
    is_local: bool,
    /// The file's own top-level names that it uses.
    uses: BTreeSet<String>,
}

#[derive(Default)]
struct Declarations {
    /// By each name that it declares. What runs as the file loads goes by the empty name.
    own: BTreeMap<String, Vec<usize>>,
    statements: Vec<Facts>,
    /// For each name that is imported or handed on: the specifier, and the name there.
    foreign: BTreeMap<String, (String, String)>,
    /// Exported names that stand for another.
    aliases: BTreeMap<String, String>,
    /// The specifiers of `export *`.
    handed_on: Vec<String>,
}

pub struct Needs<'a> {
    bundle: &'a Bundle,
    files: BTreeMap<&'a str, Declarations>,
}

fn is(list: &str, word: &str) -> bool {
    list.split_whitespace().any(|known| known == word)
}

pub fn is_stateful(of_react: &str) -> bool {
    is(STATEFUL, of_react)
}

impl<'a> Needs<'a> {
    pub fn new(bundle: &'a Bundle) -> Result<Self> {
        let scripts = bundle.members.iter().filter(|(path, _)| syntax::is_script(path));
        let files = scripts.map(|(path, member)| Ok((path.as_str(), syntax::inspect(&member.file, declarations)?)));
        Ok(Self { bundle, files: files.collect::<Result<_>>()? })
    }

    /// Of a file's export of this name; `*` is all of them.
    pub fn of(&self, file: &str, name: &str) -> Need {
        self.gather(file, name, true)
    }

    /// The same, leaving out the components that it imports from the project's other files.
    pub fn of_own_code(&self, file: &str, name: &str) -> Need {
        self.gather(file, name, false)
    }

    fn gather(&self, start: &str, name: &str, with_components: bool) -> Need {
        let (mut need, mut is_local) = (Need::Nothing, false);
        let (mut pending, mut seen) = (vec![(start, name.to_owned())], BTreeSet::new());
        while let Some((file, name)) = pending.pop() {
            let Some(declared) = self.files.get(file).filter(|_| seen.insert((file, name.clone()))) else { continue };
            // The store and the router are written to be hydrated, and an action runs only when the user acts.
            let most = if file.starts_with("out/") || file.starts_with(path::ACTIONS) {
                Need::Hydration
            } else {
                Need::Browser
            };
            let mut names = vec![declared.aliases.get(&name).unwrap_or(&name).clone()];
            if name == "*" {
                names = declared
                    .own
                    .keys()
                    .chain(declared.foreign.keys())
                    .filter(|name| *name != "Preview")
                    .cloned()
                    .collect();
            }
            pending.extend((most == Need::Browser).then(|| (file, String::new())));
            for name in names {
                for facts in declared.own.get(&name).into_iter().flatten().map(|index| &declared.statements[*index]) {
                    need = need.max(facts.need.min(most));
                    is_local |= facts.is_local && most == Need::Browser;
                    pending.extend(facts.uses.iter().map(|used| (file, used.clone())));
                }
                let member: &Member = &self.bundle.members[file];
                let unknown = declared
                    .handed_on
                    .iter()
                    .filter(|_| !declared.own.contains_key(&name) && !name.is_empty())
                    .map(|from| (from, &name));
                for (from, there) in
                    declared.foreign.get(&name).map(|(from, there)| (from, there)).into_iter().chain(unknown)
                {
                    match member.resolved.get(from) {
                        Some(target) if !with_components && file == start && target.ends_with(".tsx") => {}
                        Some(target) => pending.push((target.as_str(), there.clone())),
                        None => need = need.max(of_package(from, there)),
                    }
                }
            }
        }
        if is_local && need > Need::Nothing { Need::Browser } else { need }
    }
}

fn of_package(package: &str, name: &str) -> Need {
    match package {
        "react" if is(STATEFUL, name) => Need::Hydration,
        "react" | "lucide-react" | "clsx" | "tailwind-merge" | "class-variance-authority" | "@radix-ui/react-slot" => {
            Need::Nothing
        }
        "radix-ui" if is(INERT, name) => Need::Nothing,
        _ => Need::Hydration,
    }
}

fn declarations(parsed: &Parsed<'_>) -> Declarations {
    let mut all = Declarations::default();
    let body = &parsed.program.body;
    for (index, statement) in body.iter().enumerate() {
        all.statements.push(Facts::default());
        for name in declare(statement, &mut all) {
            all.own.entry(name).or_default().push(index);
        }
    }
    let scoping = parsed.semantic.scoping();
    for node in parsed.semantic.nodes().iter() {
        let index = body.partition_point(|statement| statement.span().end <= node.kind().span().start);
        let Some(facts) = all.statements.get_mut(index) else { continue };
        let of_the_visit = || if is_deferred(node.id(), parsed, 0) { Need::Hydration } else { Need::Browser };
        let need = match node.kind() {
            AstKind::IdentifierReference(name) => {
                let reference = scoping.get_reference(name.reference_id());
                match reference.symbol_id() {
                    _ if !reference.is_value() => Need::Nothing,
                    None if is(OF_THE_VISIT, &name.name) => of_the_visit(),
                    Some(symbol) if scoping.symbol_scope_id(symbol) == scoping.root_scope_id() => {
                        facts.uses.insert(name.name.to_string());
                        Need::Nothing
                    }
                    _ => Need::Nothing,
                }
            }
            AstKind::JSXAttribute(attribute) => {
                let (name, is_code) = (
                    parsed.text(attribute.name.span()),
                    matches!(attribute.value, Some(JSXAttributeValue::ExpressionContainer(_))),
                );
                if is_handler(name) || is_code && is("ref action formAction", name) {
                    Need::Hydration
                } else {
                    Need::Nothing
                }
            }
            AstKind::ObjectProperty(property) if is_handler(&property.key.static_name().unwrap_or_default()) => {
                Need::Hydration
            }
            AstKind::StaticMemberExpression(member) => {
                let name = member.property.name.as_str();
                let follows_machine = is(LOCAL_TIME, name)
                    || is("toLocaleString NumberFormat localeCompare", name) && !names_locale(node, parsed);
                facts.is_local |= follows_machine && !is_deferred(node.id(), parsed, 0);
                match parsed.text(member.span) {
                    "Math.random" | "Date.now" => of_the_visit(),
                    _ if is(STATEFUL, name) && name.starts_with("use") => Need::Hydration,
                    _ => Need::Nothing,
                }
            }
            AstKind::NewExpression(new) if new.arguments.is_empty() && parsed.text(new.callee.span()) == "Date" => {
                of_the_visit()
            }
            AstKind::Class(_) | AstKind::ImportExpression(_) => Need::Hydration,
            _ => Need::Nothing,
        };
        facts.need = facts.need.max(need);
    }
    all
}

/// The names that a statement declares. What it imports or hands on is noted in `all`.
fn declare(statement: &Statement<'_>, all: &mut Declarations) -> Vec<String> {
    let of = |declaration: &Declaration<'_>| match declaration {
        Declaration::VariableDeclaration(all) => all
            .declarations
            .iter()
            .flat_map(|one| one.id.get_binding_identifiers())
            .map(|id| id.name.to_string())
            .collect(),
        other => other.id().map(|id| id.name.to_string()).into_iter().collect(),
    };
    match statement {
        Statement::ImportDeclaration(import) => {
            for specifier in import.specifiers.iter().flatten() {
                let there = match specifier {
                    ImportDeclarationSpecifier::ImportSpecifier(named) => named.imported.name().to_string(),
                    ImportDeclarationSpecifier::ImportDefaultSpecifier(_) => "default".to_owned(),
                    ImportDeclarationSpecifier::ImportNamespaceSpecifier(_) => "*".to_owned(),
                };
                all.foreign.insert(specifier.local().name.to_string(), (import.source.value.to_string(), there));
            }
        }
        Statement::ExportFromDeclaration(export) => {
            let from = |each: &ExportSpecifier<'_>| (export.source.value.to_string(), each.local.name().to_string());
            all.foreign.extend(export.specifiers.iter().map(|each| (each.exported.name().to_string(), from(each))));
        }
        Statement::ExportAllDeclaration(export) => all.handed_on.push(export.source.value.to_string()),
        Statement::ExportNamedDeclaration(export) => {
            all.aliases.extend(
                export.specifiers.iter().map(|each| (each.exported.name().to_string(), each.local.name().to_string())),
            );
        }
        Statement::ExportDeclaration(export) => return of(&export.declaration),
        Statement::ExportDefaultDeclaration(export) => {
            let own = if let ExportDefaultDeclarationKind::FunctionDeclaration(function) = &export.declaration {
                function.id.as_ref()
            } else {
                None
            };
            return own.map(|id| id.name.to_string()).into_iter().chain(["default".to_owned()]).collect();
        }
        other => return other.as_declaration().map_or(vec![String::new()], of),
    }
    Vec::new()
}

fn is_handler(name: &str) -> bool {
    name.strip_prefix("on").is_some_and(|event| event.starts_with(char::is_uppercase))
}

/// Whether it is called with a language written out, for a number.
fn names_locale(member: &AstNode<'_>, parsed: &Parsed<'_>) -> bool {
    let call = parsed.text(parsed.semantic.nodes().parent_kind(member.id()).span());
    let arguments = call.get(member.kind().span().size() as usize..).unwrap_or_default();
    arguments.contains('"')
        && !["hour", "day", "month", "Style"].iter().any(|word| arguments.contains(word))
        && !call.contains("Date")
}

/// Whether it runs only in a handler or an effect, and so never while rendering.
fn is_deferred(id: NodeId, parsed: &Parsed<'_>, depth: usize) -> bool {
    let (nodes, scoping) = (parsed.semantic.nodes(), parsed.semantic.scoping());
    let is_only_deferred = |name: Option<&BindingIdentifier<'_>>| {
        let uses: Vec<_> =
            name.into_iter().flat_map(|name| scoping.get_resolved_references(name.symbol_id())).collect();
        let is_nested = name.is_some_and(|name| scoping.symbol_scope_id(name.symbol_id()) != scoping.root_scope_id());
        is_nested && depth < 3 && uses.iter().all(|used| is_deferred(used.node_id(), parsed, depth + 1))
    };
    nodes.ancestor_kinds(id).any(|around| match around {
        AstKind::JSXAttribute(attribute) => is_handler(parsed.text(attribute.name.span())),
        AstKind::CallExpression(call) => parsed.text(call.callee.span()).ends_with("Effect"),
        AstKind::Function(function) => is_only_deferred(function.id.as_ref()),
        AstKind::VariableDeclarator(named) if named.init.as_ref().is_some_and(Expression::is_function) => {
            is_only_deferred(named.id.get_binding_identifier())
        }
        _ => false,
    })
}
