title: spacy_clinical
description: >-
  Trains and scores the default pipeline and the benchmark pipelines. Corpora are read from the
  folder in CLINICAL_DATA (default: assets). Workflow NAME leaves its pipeline in
  training/NAME/model-best and its test scores in metrics/NAME.json. See docs/workflows.md.

directories: [assets, corpus, metrics, training]

vars:
  # Checksums of what `unpack` makes from the downloads; `verify` compares them.
  unpacked:
    maccrobat: "662248865a4b864097fae66b46f65ac0"
    mtsamples: "ef67b5f6f6d811b808b2084ad879b55b"
    bc5cdr/CDR_TrainingSet.PubTator.txt: "45bb1f679d5b1a055eae3d4a9f67ac74"
    bc5cdr/CDR_DevelopmentSet.PubTator.txt: "2dfda7a1dc66a5599417a9db2417084b"
    bc5cdr/CDR_TestSet.PubTator.txt: "96b142b3cc1774d7437c285a88b9694c"
    medic/CTD_diseases.tsv: "bac04f7c9239caaf6d6568499b7c2e50"
    craft-cells: "ceb907377084c8e1199021b3b2426808"
    craft-dep/conllu: "9b48733db041e0a1113be334369620b9"

assets:
  - dest: assets/downloads/maccrobat.zip
    url: https://github.com/kaushik-5/MedNer/archive/eadb31613050f3c7510ca66ff140d99e312100e4.zip
  - dest: assets/downloads/mtsamples.rda
    url: https://raw.githubusercontent.com/ML4LHS/clinspacy/dbbb3efe9e60992d0fae024262101c4c4e5eb9e6/data/mtsamples.rda
  - dest: assets/downloads/bc5cdr/CDR_TrainingSet.PubTator.txt.gz
    url: https://raw.githubusercontent.com/patverga/bran/32378da8ac339393d9faa2ff2d50ccb3b379e9a2/data/cdr/CDR_TrainingSet.PubTator.txt.gz
  - dest: assets/downloads/bc5cdr/CDR_DevelopmentSet.PubTator.txt.gz
    url: https://raw.githubusercontent.com/patverga/bran/32378da8ac339393d9faa2ff2d50ccb3b379e9a2/data/cdr/CDR_DevelopmentSet.PubTator.txt.gz
  - dest: assets/downloads/bc5cdr/CDR_TestSet.PubTator.txt.gz
    url: https://raw.githubusercontent.com/patverga/bran/32378da8ac339393d9faa2ff2d50ccb3b379e9a2/data/cdr/CDR_TestSet.PubTator.txt.gz
  - dest: assets/downloads/medic/CTD_diseases.tsv.gz
    url: https://raw.githubusercontent.com/isglobal-brge/CTDquerier/fcc1cfbf561961a40d7c1b7e8a6f6f61c15cd619/CTD_diseases.tsv.gz
  - dest: assets/downloads/craft.zip
    url: https://github.com/UCDenver-ccp/CRAFT/archive/2abe82b8bb8089448b84937d5f61d8c218011322.zip
  - dest: assets/ncbi-disease/NCBItrainset_corpus.txt
    url: https://raw.githubusercontent.com/spyysalo/ncbi-disease/5a266c6fc76fb2b5184cfa397ff0a5ecdb133aec/original-data/train/NCBItrainset_corpus.txt
    checksum: "b5355e5229455e77ba2de17511856609"
  - dest: assets/ncbi-disease/NCBIdevelopset_corpus.txt
    url: https://raw.githubusercontent.com/spyysalo/ncbi-disease/5a266c6fc76fb2b5184cfa397ff0a5ecdb133aec/original-data/devel/NCBIdevelopset_corpus.txt
    checksum: "f4fc2f17c6fff3562a5aea85dfb8c7e3"
  - dest: assets/ncbi-disease/NCBItestset_corpus.txt
    url: https://raw.githubusercontent.com/spyysalo/ncbi-disease/5a266c6fc76fb2b5184cfa397ff0a5ecdb133aec/original-data/test/NCBItestset_corpus.txt
    checksum: "933607f5b3f889fec54becf9abb06499"
  - dest: assets/phee/train.json
    url: https://raw.githubusercontent.com/ZhaoyueSun/PHEE/41489b08675d0b63a1eb7cd4f2d1946952833eb1/data/json/train.json
    checksum: "56e3f4b31853a40eb4b8d5b06f579ae0"
  - dest: assets/phee/dev.json
    url: https://raw.githubusercontent.com/ZhaoyueSun/PHEE/41489b08675d0b63a1eb7cd4f2d1946952833eb1/data/json/dev.json
    checksum: "57670fa0e90d34e493ef70b6e004fa32"
  - dest: assets/mesh/mesh_id_label_mappings.tsv
    url: https://raw.githubusercontent.com/gyorilab/indra/24b13d8c6b941784f90529bf0b6fdb7d61646fc9/indra/resources/mesh_id_label_mappings.tsv
    checksum: "61ed07262afc39febf163aef459093e0"
  - dest: assets/mesh/mesh_mappings.tsv
    url: https://raw.githubusercontent.com/gyorilab/indra/b4ae1e73fd304bfc98751b6576607ebe54dbca26/indra/resources/mesh_mappings.tsv
    checksum: "87a6bd8656f2753f238aa15f083d3f3f"
  - dest: assets/mesh/tree-numbers.tsv
    url: https://raw.githubusercontent.com/dhimmel/mesh/9e16dfdca6c6d32cf8d1dcb4149c86be58a1a029/data/tree-numbers.tsv
    checksum: "ba81ddac0b1993202d8241623e3a9528"
  - dest: assets/medic/TERMINOLOGY.txt
    url: https://raw.githubusercontent.com/jennydsuza9/disorder-normalizer/b48bf4f7a03a5f1deb6bf9d4e9585387265e45af/ncbi-data/TERMINOLOGY.txt
    checksum: "b83121e8542b10f42395e8d0571ed16a"
  - dest: assets/bc2gm/train/train.in
    url: https://raw.githubusercontent.com/spyysalo/bc2gm-corpus/018161681145daf751af037cb890f3a54f62a74d/original-data/train/train.in
    checksum: "bdf91d5f21ed49b094859a0e45a7a44f"
  - dest: assets/bc2gm/train/GENE.eval
    url: https://raw.githubusercontent.com/spyysalo/bc2gm-corpus/018161681145daf751af037cb890f3a54f62a74d/original-data/train/GENE.eval
    checksum: "474e5d6559e9e0d24f7a70ef4a61f9cc"
  - dest: assets/bc2gm/train/ALTGENE.eval
    url: https://raw.githubusercontent.com/spyysalo/bc2gm-corpus/018161681145daf751af037cb890f3a54f62a74d/original-data/train/ALTGENE.eval
    checksum: "1c552dca53b19a64b1d3b14eeb7fe843"
  - dest: assets/bc2gm/test/test.in
    url: https://raw.githubusercontent.com/spyysalo/bc2gm-corpus/018161681145daf751af037cb890f3a54f62a74d/original-data/test/test.in
    checksum: "1b08f7d9c29b80962f0fca019c843da1"
  - dest: assets/bc2gm/test/GENE.eval
    url: https://raw.githubusercontent.com/spyysalo/bc2gm-corpus/018161681145daf751af037cb890f3a54f62a74d/original-data/test/GENE.eval
    checksum: "371c5bacc75187b8bf79b6f1073edc7b"
  - dest: assets/bc2gm/test/ALTGENE.eval
    url: https://raw.githubusercontent.com/spyysalo/bc2gm-corpus/018161681145daf751af037cb890f3a54f62a74d/original-data/test/ALTGENE.eval
    checksum: "ab1a6637ca433087775a9dea88d2c434"
  - dest: assets/ab3p/MED1250_labeled
    url: https://raw.githubusercontent.com/ncbi-nlp/Ab3P/41130cddfcba1449ba612905d4a51274f8f565a8/MED1250_labeled
    checksum: "0c50e104c09fdc5fd2cd9ec0b1cd1dbf"
  - dest: assets/biored/Train.PubTator
    url: https://raw.githubusercontent.com/yookontian/RE_on_BioRED/2b9a518e9ce72003beb3a2e755169d425ecdeaf5/data/BioRED/Train.PubTator
    checksum: "1123100d896aa264027f0079439303b6"
  - dest: assets/biored/Dev.PubTator
    url: https://raw.githubusercontent.com/yookontian/RE_on_BioRED/2b9a518e9ce72003beb3a2e755169d425ecdeaf5/data/BioRED/Dev.PubTator
    checksum: "f0b0a5f65cd54f714660b7e4aa429290"
  - dest: assets/biored/Test.PubTator
    url: https://raw.githubusercontent.com/yookontian/RE_on_BioRED/2b9a518e9ce72003beb3a2e755169d425ecdeaf5/data/BioRED/Test.PubTator
    checksum: "ef28049679133166eb3a2ef83a68a58b"
  - dest: assets/amttl-medical-cws/forum_train.txt
    url: https://raw.githubusercontent.com/adapt-sjtu/AMTTL/538258cdcc58dc66761e87db690658da5c0f498f/medical_data/forum_train.txt
    checksum: "3e4d49166179a41cc3c59e61006d8c77"
  - dest: assets/amttl-medical-cws/forum_dev.txt
    url: https://raw.githubusercontent.com/adapt-sjtu/AMTTL/538258cdcc58dc66761e87db690658da5c0f498f/medical_data/forum_dev.txt
    checksum: "71b7b7052a1aae983aa5c24f2073a5d5"
  - dest: assets/amttl-medical-cws/forum_test.txt
    url: https://raw.githubusercontent.com/adapt-sjtu/AMTTL/538258cdcc58dc66761e87db690658da5c0f498f/medical_data/forum_test.txt
    checksum: "17851f42e0fc7d4fd18092886cb5f76a"
  - dest: assets/ud-zh-gsdsimp/zh_gsdsimp-ud-dev.conllu
    url: https://raw.githubusercontent.com/UniversalDependencies/UD_Chinese-GSDSimp/eb3aed31ebb170897405ee5cd1db83a1a0b11864/zh_gsdsimp-ud-dev.conllu
    checksum: "07dd45d5dd196417d376fcd43d2757f6"
  - dest: assets/ud-zh-gsdsimp/zh_gsdsimp-ud-test.conllu
    url: https://raw.githubusercontent.com/UniversalDependencies/UD_Chinese-GSDSimp/eb3aed31ebb170897405ee5cd1db83a1a0b11864/zh_gsdsimp-ud-test.conllu
    checksum: "3d3cab8f5efb484a906c66b5a9985b0c"
  - dest: assets/ud-zh-gsdsimp/hankcs-udc-train.conll
    url: https://raw.githubusercontent.com/hankcs/multi-criteria-cws/24be488d88617b1e226db745e23268c9a79bfc54/data/other/udc/train.conll
    checksum: "7433e87805f4bf44800cd54d2b67929d"
  - dest: assets/netranslit/wd_katakana_64
    url: https://raw.githubusercontent.com/steveash/NETransliteration-COLING2018/5d5f59e561ecea45a6d3602121e1049baa7a76c3/data/wd_katakana_64
    checksum: "163ca42cb6454cc63804aeff0466ae50"
  - dest: assets/netranslit/wd_katakana_16
    url: https://raw.githubusercontent.com/steveash/NETransliteration-COLING2018/5d5f59e561ecea45a6d3602121e1049baa7a76c3/data/wd_katakana_16
    checksum: "e09a9372e61d22745195d8b7f17ea289"
  - dest: assets/netranslit/wd_katakana_20
    url: https://raw.githubusercontent.com/steveash/NETransliteration-COLING2018/5d5f59e561ecea45a6d3602121e1049baa7a76c3/data/wd_katakana_20
    checksum: "33226114e582dc7959e6bcb01197cca4"
  - dest: assets/sudachi-synonyms/synonyms.txt
    url: https://raw.githubusercontent.com/WorksApplications/SudachiDict/2c7cbcf2914edaccab53a28ae0d3e4befb524053/src/main/text/synonyms.txt
    checksum: "fecd322c5a672a30745c54e4b519f297"
  - dest: assets/us-gb-medical/us-to-gb-terms-map.txt
    url: https://raw.githubusercontent.com/IHTSDO/snomed-drools/571e062f7caed6d5563d49178f34672ed6c71e78/snomed-drools-engine/src/test/resources/dummy-test-resources/us-to-gb-terms-map.txt
    checksum: "687502f88f7c5a8f69d28e475da75595"
  - dest: assets/edict-sub/edict_sub.txt
    url: https://raw.githubusercontent.com/fasiha/compounds-per-kanji/91c11dc67d2cee0379d799efad2182ea9c513461/edict_sub.txt
    checksum: "25b0404a3fe891142d77f6c95bf30003"
  - dest: assets/pud-aligned/en-jp/en.conllu
    url: https://raw.githubusercontent.com/macleginn/exploring-clmd-divergences/f017371f2ef6168cbe3fe8231a08475d1e0544fd/alignments/en-jp/en.conllu
    checksum: "5b7910b52b1701a2ed130f933bf07311"
  - dest: assets/pud-aligned/en-jp/target.conllu
    url: https://raw.githubusercontent.com/macleginn/exploring-clmd-divergences/f017371f2ef6168cbe3fe8231a08475d1e0544fd/alignments/en-jp/target.conllu
    checksum: "c668b81c936b8fa97822aee3644f3b60"
  - dest: assets/pud-aligned/en-jp/alignment.json
    url: https://raw.githubusercontent.com/macleginn/exploring-clmd-divergences/f017371f2ef6168cbe3fe8231a08475d1e0544fd/alignments/en-jp/alignment.json
    checksum: "53791c2c38638dc0f406ad33ffa3ad7e"

workflows:
  default: [default-tagger, default-links, default-ship]
  maccrobat: [vocabularies, train-maccrobat]
  ncbi: [vocabularies, train-ncbi]
  bc5cdr: [vocabularies, train-bc5cdr]
  bc2gm: [vocabularies, train-bc2gm]
  craft-cells: [vocabularies, train-craft-cells]
  parser: [train-parser]
  ade: [vocabularies, train-ade]
  amttl: [train-amttl]
  gsdsimp: [train-gsdsimp]
  transliteration: [train-transliteration]
  variants: [train-transliteration, train-variants]
  translation: [train-transliteration, train-translation]

commands:
  - name: unpack
    help: Lay out the downloads, then verify them
    script:
      - python -m scripts.assets unpack
      - python -m scripts.assets verify
  - name: verify
    help: Fail unless every corpus is present with the right checksum
    script:
      - python -m scripts.assets verify
  - name: default-tagger
    help: Train the default tagger and assertions on the labelled notes
    script:
      - python -m scripts.vocabularies clinical
      - python -m scripts.coding_names
      - python -m scripts.default_corpus
      - python -m spacy train configs/default-tagger.cfg -o training/default-tagger
  - name: default-links
    help: Add dates, relations and ranking, and score the whole pipeline
    script:
      - python -m scripts.links_corpus
      - python -m spacy train configs/default.cfg -o training/default
      - python -m spacy evaluate training/default/model-best corpus/default/test.spacy -o metrics/default.json
  - name: default-ship
    help: Copy the default pipeline into the package
    script:
      - python -m scripts.ship
  - name: vocabularies
    help: Write the word lists, clusters and indexes that the benchmark pipelines share
    script:
      - python -m scripts.vocabularies research
  - name: train-maccrobat
    help: "Train and score: problems, drugs, tests and treatments in case reports"
    script:
      - python -m scripts.prepare maccrobat
      - python -m spacy train configs/maccrobat.cfg -o training/maccrobat
      - python -m spacy evaluate training/maccrobat/model-best corpus/maccrobat/test.spacy -o metrics/maccrobat.json
  - name: train-ncbi
    help: "Train and score: diseases in abstracts"
    script:
      - python -m scripts.prepare ncbi
      - python -m spacy train configs/ncbi.cfg -o training/ncbi
      - python -m spacy evaluate training/ncbi/model-best corpus/ncbi/test.spacy -o metrics/ncbi.json
  - name: train-bc5cdr
    help: "Train and score: chemicals and diseases in abstracts"
    script:
      - python -m scripts.prepare bc5cdr
      - python -m spacy train configs/bc5cdr.cfg -o training/bc5cdr
      - python -m spacy evaluate training/bc5cdr/model-best corpus/bc5cdr/test.spacy -o metrics/bc5cdr.json
  - name: train-bc2gm
    help: "Train and score: genes in sentences"
    script:
      - python -m scripts.prepare bc2gm
      - python -m spacy train configs/bc2gm.cfg -o training/bc2gm
      - python -m spacy evaluate training/bc2gm/model-best corpus/bc2gm/test.spacy -o metrics/bc2gm.json
  - name: train-craft-cells
    help: "Train and score: cell types, discontinuous mentions among them"
    script:
      - python -m scripts.prepare craft-cells
      - python -m spacy train configs/craft-cells.cfg -o training/craft-cells
      - python -m spacy evaluate training/craft-cells/model-best corpus/craft-cells/test.spacy -o metrics/craft-cells.json
  - name: train-parser
    help: "Train and score: spaCy's tagger and parser on CRAFT"
    script:
      - python -m scripts.prepare parser
      - python -m spacy train configs/parser.cfg -o training/parser
      - python -m spacy evaluate training/parser/model-best corpus/parser/test.spacy -o metrics/parser.json
  - name: train-ade
    help: "Train and score on each of the ten published folds: drugs and their adverse effects"
    script:
      - python -m scripts.ade
  - name: train-amttl
    help: "Train and score: Chinese words in a medical forum"
    script:
      - python -m scripts.prepare amttl
      - python -m spacy train configs/chinese.cfg -o training/amttl --paths.train corpus/amttl/train.spacy --paths.dev corpus/amttl/dev.spacy
      - python -m spacy evaluate training/amttl/model-best corpus/amttl/test.spacy -o metrics/amttl.json
  - name: train-gsdsimp
    help: "Train and score: Chinese words in Wikipedia"
    script:
      - python -m scripts.prepare gsdsimp
      - python -m spacy train configs/chinese.cfg -o training/gsdsimp --paths.train corpus/gsdsimp/train.spacy --paths.dev corpus/gsdsimp/dev.spacy
      - python -m spacy evaluate training/gsdsimp/model-best corpus/gsdsimp/test.spacy -o metrics/gsdsimp.json
  - name: train-transliteration
    help: "Train and score: names in katakana"
    script:
      - python -m scripts.spelling transliteration
    deps: [scripts/spelling.py, spacy_clinical/learning, spacy_clinical/multilingual]
    outputs: [training/transliteration/model-best, metrics/transliteration.json]
  - name: train-variants
    help: "Train and score: spelling variants"
    script:
      - python -m scripts.spelling variants
  - name: train-translation
    help: "Align English and Japanese trees, build a memory, and score links and translations"
    script:
      - python -m scripts.translation
