from teplomer.cli import main

raise SystemExit(main())
