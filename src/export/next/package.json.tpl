{
  "name": [[ project | js ]],
  "private": true,
  "type": "module",
  "scripts": {
    "dev": "next dev",
    "build": "next build",
[% if has_tests %]
    "test": "playwright test",
[% endif %]
    "start": "next start"
  },
  "dependencies": {
[% for name in libraries %]
    "[[ name ]]": [[ libraries[name] | js ]],
[% endfor %]
    "lucide-react": "[[ versions["lucide-react"] ]]",
    "next": "16.5.2",
    "react": "[[ versions["react"] ]]",
    "react-dom": "[[ versions["react-dom"] ]]"
  },
  "devDependencies": {
[% if has_tests %]
    "@playwright/test": "1.66.1",
[% endif %]
    "@tailwindcss/postcss": "[[ versions["tailwindcss"] ]]",
    "@types/node": "20.19.43",
    "@types/react": "[[ versions["@types/react"] ]]",
    "@types/react-dom": "[[ versions["@types/react-dom"] ]]",
    "tailwindcss": "[[ versions["tailwindcss"] ]]",
    "typescript": "7.1.2"
  }
}
