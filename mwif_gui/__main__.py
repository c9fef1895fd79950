import sys

from mwif_gui.app import main

sys.exit(main())
