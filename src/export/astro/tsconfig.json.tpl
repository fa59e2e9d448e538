{
  "extends": "astro/tsconfigs/strict",
  "compilerOptions": {
    "jsx": "react-jsx",
    "jsxImportSource": "react",
    "verbatimModuleSyntax": false,
    "baseUrl": ".",
    "paths": { "@/*": ["./src/design/*"] }
  },
  "include": [".astro/types.d.ts", "src"]
}
