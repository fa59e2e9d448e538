{
  "name": [[ project | js ]],
  "private": true,
  "type": "module",
  "scripts": {
    "dev": "astro dev",
    "build": "astro build",
[% if has_tests %]
    "test": "playwright test",
[% endif %]
    "preview": "astro preview"
  },
  "dependencies": {
    "@astrojs/react": "4.4.2",
    "astro": "5.18.2",
[% for name in libraries %]
    "[[ name ]]": [[ libraries[name] | js ]],
[% endfor %]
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
    "tailwindcss": "[[ versions["tailwindcss"] ]]"
  }
}
