import type { Metadata } from "next";
import type { ReactNode } from "react";

const name = [[ (brief.name or project) | js ]];

export const metadata: Metadata = { title: { default: name, template: `%s · ${name}` }, description: [[ brief.one_liner | js ]], icons: "data:," };

export default function Layout({ children }: { children: ReactNode }) {
  return (
    <html lang=[[ (brief.language or "en") | js ]]>
      <body>{children}</body>
    </html>
  );
}
