import { FileUp } from 'lucide-react';
import { use, type ReactNode } from 'react';
import { Button, type Look } from '../ui/button.js';
import { FileButton } from '../ui/file-button.js';
import { Empty } from '../ui/states.js';
import { StartImport } from './drop-anywhere.js';

export function ChooseFile(props: Look & { children: ReactNode }): ReactNode {
  const start = use(StartImport);
  return <FileButton icon={FileUp} multiple {...props} onFile={(...files) => start(files)} />;
}

export function Invitation({ title }: { title: string }): ReactNode {
  const start = use(StartImport);
  const actions = (
    <>
      <ChooseFile kind="primary">Choose a file</ChooseFile>
      <Button onClick={() => start('example')}>Try the example</Button>
    </>
  );
  return (
    <div className="invitation">
      <Empty icon={FileUp} tone="good" title={title} actions={actions}>
        Excel, CSV, PDF or whatever the vendor sent, as it came, in one file or several. You will see what changes
        before anything does.
      </Empty>
    </div>
  );
}
