import { Camera, CameraOff, ScanBarcode } from 'lucide-react';
import { useEffect, useState, type KeyboardEvent, type ReactNode, type RefObject } from 'react';
import { IconButton } from '../ui/button.js';
import { CameraView, hasCamera } from './camera.js';

interface Props {
  field: RefObject<HTMLInputElement | null>;
  /** Whether a phone should show its keyboard. */
  keyboard: boolean;
  onTyping: (typing: boolean) => void;
  onScan: (code: string) => void;
}

const isTextField = (element: Element | null): boolean => !!element?.matches('input:not([type=checkbox])');

/** Brings the focus back after a click or a print, and catches a scan that begins while it is elsewhere. */
function useFocusKept(field: Props['field']): void {
  useEffect(() => {
    const reclaim = (): void => {
      if (document.querySelector('dialog[open], [role=menu]') || isTextField(document.activeElement)) return;
      field.current?.focus({ preventScroll: true });
    };
    const onKey = ({ key, ctrlKey, metaKey }: globalThis.KeyboardEvent): void => {
      if (key.length === 1 && key !== ' ' && !ctrlKey && !metaKey) reclaim();
    };
    const soon = ({ type, target }: Event): void => {
      // A list that was just opened needs the focus until something is chosen.
      if (type !== 'click' || !(target instanceof HTMLSelectElement)) setTimeout(reclaim);
    };
    const events = ['click', 'change', 'focus', 'afterprint'];
    reclaim();
    addEventListener('keydown', onKey, true);
    for (const name of events) addEventListener(name, soon);
    return () => {
      removeEventListener('keydown', onKey, true);
      for (const name of events) removeEventListener(name, soon);
    };
  }, [field]);
}

/** The field keeps its own text, so that no keystroke waits for the screen to be drawn. */
export function ScanField({ field, keyboard, onTyping, onScan }: Props): ReactNode {
  useFocusKept(field);
  const [filming, setFilming] = useState(false);
  function onKeyDown(event: KeyboardEvent<HTMLInputElement>): void {
    const input = event.currentTarget;
    const code = input.value.trim();
    // Scanners end a code with Enter or with Tab.
    const ends = event.key === 'Enter' || (event.key === 'Tab' && code !== '');
    if (!ends && event.key !== 'Escape') return;
    event.preventDefault();
    input.value = '';
    onTyping(false);
    if (ends && code) onScan(code);
  }
  return (
    <div className="scan-field">
      <ScanBarcode />
      <input
        ref={field}
        aria-label="Barcode or SKU"
        placeholder="Scan or type a code"
        autoComplete="off"
        autoCapitalize="none"
        spellCheck={false}
        enterKeyHint="search"
        inputMode={keyboard ? 'text' : 'none'}
        onInput={(event) => onTyping(event.currentTarget.value !== '')}
        onKeyDown={onKeyDown}
      />
      {hasCamera() && (
        <IconButton
          icon={filming ? CameraOff : Camera}
          label={filming ? 'Stop the camera' : 'Scan with the camera'}
          onClick={() => setFilming(!filming)}
        />
      )}
      {filming && <CameraView onScan={onScan} onFailure={() => setFilming(false)} />}
    </div>
  );
}
