<!-- Stands in for Lucide's own frame, which is slow to draw. Of its properties, only those below have an effect. -->
<script lang="ts" module>
  type Drawing = { name: string; node: [tag: string, attributes: Record<string, string>][] };

  const drawn: Record<string, DocumentFragment> = {};

  function draw({ node }: Drawing): DocumentFragment {
    const shapes = document.createDocumentFragment();
    for (const [tag, attributes] of node) {
      const shape = shapes.appendChild(document.createElementNS("http://www.w3.org/2000/svg", tag));
      for (const [name, value] of Object.entries(attributes)) shape.setAttribute(name, value);
    }
    return shapes;
  }
</script>

<script lang="ts">
  interface Props {
    icon: Drawing;
    size?: number;
    color?: string;
    fill?: string;
    strokeWidth?: number;
    "aria-label"?: string;
  }
  let {
    icon,
    size = 24,
    color = "currentColor",
    fill = "none",
    strokeWidth = 2,
    "aria-label": label,
  }: Props = $props();
</script>

<svg
  width={size}
  height={size}
  viewBox="0 0 24 24"
  {fill}
  stroke={color}
  stroke-width={strokeWidth}
  stroke-linecap="round"
  stroke-linejoin="round"
  role={label ? "img" : undefined}
  aria-label={label}
  aria-hidden={label ? undefined : true}
  {@attach (svg: SVGElement) => svg.replaceChildren((drawn[icon.name] ??= draw(icon)).cloneNode(true))}
></svg>
