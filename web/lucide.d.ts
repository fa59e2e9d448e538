import type { ForwardRefExoticComponent, RefAttributes, SVGProps } from "react";

export interface LucideProps extends RefAttributes<SVGSVGElement>, Omit<SVGProps<SVGSVGElement>, "ref"> {
  size?: string | number;
  absoluteStrokeWidth?: boolean;
}
export type LucideIcon = ForwardRefExoticComponent<LucideProps>;
