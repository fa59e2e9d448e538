{
  "name": [[ project | js ]],
  "private": true,
  "type": "module",
  "scripts": {
    "dev": "vite",
    "build": "tsc --noEmit && vite build",
    "preview": "vite preview"
  },
  "dependencies": {
    "lucide-react": "[[ versions["lucide-react"] ]]",
    "react": "[[ versions["react"] ]]",
    "react-dom": "[[ versions["react-dom"] ]]"
  },
  "devDependencies": {
    "@tailwindcss/vite": "[[ versions["tailwindcss"] ]]",
    "@types/react": "[[ versions["@types/react"] ]]",
    "@types/react-dom": "[[ versions["@types/react-dom"] ]]",
    "tailwindcss": "[[ versions["tailwindcss"] ]]",
    "typescript": "7.1.2",
    "vite": "8.4.4"
  }
}
