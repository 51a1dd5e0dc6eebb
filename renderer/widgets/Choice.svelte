<script lang="ts" generics="Value extends string | number">
  interface Props {
    label: string;
    options: readonly Value[];
    value: Value;
    onchange: (value: Value) => unknown;
    spell?: (value: Value) => string;
    title?: string;
    disabled?: boolean;
  }
  const { label, options, value, onchange, spell = String, title, disabled }: Props = $props();

  /** The change may be refused, so the control goes back to whatever is then true. */
  async function change(select: HTMLSelectElement): Promise<void> {
    await onchange(options[select.selectedIndex]!);
    select.selectedIndex = options.indexOf(value);
  }
</script>

<select aria-label={label} {title} {disabled} {value} onchange={(event) => change(event.currentTarget)}>
  {#each options as option (option)}<option value={option}>{spell(option)}</option>{/each}
</select>
