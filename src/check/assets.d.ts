declare module "*.png" {
  const url: string;
  export default url;
}
declare module "*.jpg" {
  const url: string;
  export default url;
}
declare module "*.jpeg" {
  const url: string;
  export default url;
}
declare module "*.webp" {
  const url: string;
  export default url;
}
declare module "*.avif" {
  const url: string;
  export default url;
}
declare module "*.gif" {
  const url: string;
  export default url;
}
declare module "*.svg" {
  const url: string;
  export default url;
}
declare module "*.PNG" {
  const url: string;
  export default url;
}
declare module "*.JPG" {
  const url: string;
  export default url;
}
declare module "*.JPEG" {
  const url: string;
  export default url;
}
declare module "*.WEBP" {
  const url: string;
  export default url;
}
declare module "*.AVIF" {
  const url: string;
  export default url;
}
declare module "*.GIF" {
  const url: string;
  export default url;
}
declare module "*.SVG" {
  const url: string;
  export default url;
}
