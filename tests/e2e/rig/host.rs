//! A team's app beside the project, with a kit of its own and the tests' packages for its installation.

use std::fs;

use super::{Space, copy_tree, repository, tree};

pub const APP: &str = "../../app";

impl Space {
    /// Only the packages that the app lists are installed, and so its bundler is Vite.
    pub fn with_host(self) -> Self {
        copy_tree(&tree(&repository("tests/fixtures/host")), &self.root().join("app"));
        let manifest = self.json(&format!("{APP}/package.json"));
        for list in ["dependencies", "devDependencies"] {
            manifest[list].as_object().unwrap().keys().for_each(|name| self.install(name));
        }
        self
    }

    pub fn install(&self, package: &str) {
        let link = self.root().join("app/node_modules").join(package);
        fs::create_dir_all(link.parent().unwrap()).unwrap();
        std::os::unix::fs::symlink(repository("tests/node_modules").join(package), link).unwrap();
    }

    /// The same app on Next, with its own page at `/`.
    pub fn with_next_host(self) -> Self {
        let space = self.with_host();
        let file = |name: &str| format!("{APP}/{name}");
        ["vite.config.ts", "index.html", "src/main.tsx"].iter().for_each(|name| space.remove(&file(name)));
        space.edit(&file("package.json"), "tsc --noEmit && vite build", "next build");
        space.edit(&file("package.json"), "\"radix-ui\"", "\"next\": \"16.5.2\",\n    \"radix-ui\"");
        space.edit(&file("package.json"), "@tailwindcss/vite", "@tailwindcss/postcss");
        space.edit(&file("tsconfig.json"), "\"vite/client\"", "\"next\"");
        space.edit(&file("tsconfig.json"), "[\"src\"]", "[\"**/*.ts\", \"**/*.tsx\"]");
        space.write(&file("next.config.mjs"), "export default {};\n");
        space.write(&file("postcss.config.mjs"), "export default { plugins: { \"@tailwindcss/postcss\": {} } };\n");
        space.write(&file("src/app/page.tsx"), "export { default } from \"../home\";\n");
        let layout = "import \"../index.css\";\n\nexport const metadata = { icons: \"data:,\" };\n\n\
            export default function Layout({ children }: { children: React.ReactNode }) {\n  return <html lang=\"en\"><body>{children}</body></html>;\n}\n";
        space.write(&file("src/app/layout.tsx"), layout);
        space
    }
}
