export default function NAME({ title }: Props) {
  return (
    <svg role="img" aria-label={title} viewBox="0 0 420 360" className="w-full max-w-md rounded-xl bg-secondary">
      <circle cx="268" cy="140" r="104" className="fill-primary" />
      <path d="M44 360a160 160 0 0 1 160-160v160z" className="fill-art-2" />
      <path d="M216 360V264h132v96z" className="fill-art-5" />
      <circle cx="282" cy="312" r="22" className="fill-art-4" />
      <circle cx="92" cy="104" r="30" className="fill-art-3" />
    </svg>
  );
}
