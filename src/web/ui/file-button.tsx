import { useRef, type ReactNode } from 'react';
import { Button, type Look } from './button.js';

interface Props extends Look {
  accept?: string;
  busy?: boolean;
  multiple?: boolean;
  onFile: (file: File, ...more: File[]) => void;
  children: ReactNode;
}

export function FileButton({ accept, multiple, onFile, ...button }: Props): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button {...button} onClick={() => input.current?.click()} />
      <input
        ref={input}
        type="file"
        hidden
        accept={accept}
        multiple={multiple}
        onChange={({ target }) => {
          const [file, ...more] = target.files ?? [];
          // So that the same file can be chosen again.
          target.value = '';
          if (file) onFile(file, ...more);
        }}
      />
    </>
  );
}
