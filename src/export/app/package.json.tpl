{
  "name": [[ project | js ]],
  "private": true,
  "type": "module",
  "scripts": {
    "dev": "vite",
    "build": "tsc --noEmit && vite build",
[% if has_tests %]
    "test": "playwright test",
[% endif %]
    "preview": "vite preview"
  },
  "dependencies": {
[% for name in libraries %]
    "[[ name ]]": [[ libraries[name] | js ]],
[% endfor %]
[% if has_routes %]
    "wouter": "3.13.0",
[% endif %]
    "lucide-react": "[[ versions["lucide-react"] ]]",
    "react": "[[ versions["react"] ]]",
    "react-dom": "[[ versions["react-dom"] ]]"
  },
  "devDependencies": {
[% if has_tests %]
    "@playwright/test": "1.66.1",
[% endif %]
    "@tailwindcss/vite": "[[ versions["tailwindcss"] ]]",
    "@types/react": "[[ versions["@types/react"] ]]",
    "@types/react-dom": "[[ versions["@types/react-dom"] ]]",
    "tailwindcss": "[[ versions["tailwindcss"] ]]",
    "typescript": "7.1.2",
    "vite": "8.4.4"
  }
}
