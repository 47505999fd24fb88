# Codes that need support from the words round a mention (model-labelled). A trained normalizer
# keeps its own copy, so a change here needs retraining. Alternatives are separated by "|".
#
# An entry applies to a mention of its `label` (default PROBLEM) that fits all of these keys:
#   words    the mention holds one of these words or phrases
#   only     the mention is one of them
#   codes    the ICD-10-CM code begins so. Without this key, the entry is about every concept.
# The code is then refused, except where all of these keys hold. With none, it is always refused.
#   near     one of these stands in the mention or within 150 characters of it
#   note     one of these stands anywhere in the note
#   unless   none of these stands near
#   not_with none of these stands near and in the same sentence or line
#   not_before, not_after   the mention does not stand directly before, or after, one of these
# In the first four, a cue that has over three letters may also be the start of a word.

# A disease word that only qualifies a device or a service, or is half of another word.
- not_before: >-
    catheter | balloon | forceps | needle | cautery | plate | points | clinic | team | service
    | unit | protocol | pathway | guidelines | marker | markers | stain | precautions | relief | index
    | bed | pack | packs | score | questionnaire | serology | titer | titers | titre | titres
  not_after: anti- | ego- | pseudo- | pre-
- only: >-
    mono | strep | irritable | diabetic | hypertensive | anemic | anaemic | jaundiced | obese | smoker | painful | tender
    | erythematous | itchy | pruritic
  not_after: non- | non

- {words: low | high, not_before: diet}
# An organ in a list of causes or topics.
- {only: cardiac | renal | hepatic | thyroid | respiratory | neuro | vascular}
# The name of a species is not that of the disease.
- {only: pneumoniae | influenzae}
- {words: pneumoniae | influenzae, codes: J11 | J18}

# Chapters for one stage of life.
- codes: O
  note: >-
    pregnan | gestat | obstet | labor | labour | deliver | cesarean | caesar | c-section | fetal | foetal | fetus
    | postpartum | partum | antepartum | peripartum | intrapartum | antenatal | prenatal | postnatal | abortion | miscarr
    | ectopic | eclamp | preeclamp | placent | gravid | primigrav | breech | lactating | breastfe | puerper | amnio
    | chorioamnio | matern | trimester | hyperemesis | hellp | iugr | pph | gdm | sab | pprom | lscs | baby
- codes: P
  note: >-
    newborn | neonat | infant | baby | birth | born | nicu | apgar | prematur | preterm | preemie | meconium
    | day-old | week-old | month-old | day old | weeks old | gestation | perinatal

# Codes whose names in the index are more general than they are.
- {codes: R40.21 | R40.22 | R40.23 | R40.24, near: gcs | glasgow}
- {codes: G83.1 | G83.2 | G83.3, near: monoplegi | monopare | paresis | paraly | palsy | stroke | cva | infarct}
- {codes: H26.1, near: trauma | injur}
- {codes: M92.6, near: sever's | sever’s | severs | sever disease | apophys | calcane | heel | haglund}
- {codes: Q79.8, near: congenital | poland | birth}
- {codes: Q, words: abnormal | abnormality | abnormalities, near: congenital | birth | born | fetal | foetal | chromosom | genetic}
- {codes: E65, near: obes | adipos | liposuc | pannus | pannicul | buffalo}
- {codes: R92, note: breast | mammo}
- {codes: T75.4, near: electrocut | electrical | current | wire | volt | lightning | socket | outlet | mains | fence}
- {codes: N97, unless: semen | sperm | azoosperm | oligosperm | male | testes | testicular | varicoc}
- {codes: I10, words: pulmonary | portal | intracranial | ocular | venous}
- {codes: I82.4, words: arm | upper extremity | upper limb | subclavian | axillary | jugular | brachial}
- {codes: F32, words: scleral | neonatal | respiratory | segment | plateau | articular | marrow | skull | cns}
- {codes: F32, only: depressed, unless: appetite | reflex | fracture | skull | fontanel | segment | st | function | ejection | gag | scar | lesion}
- {codes: N32.3, near: diverticul}
- {codes: I67.82, note: brain | cerebr | white matter | periventric | intracranial | head}
- {codes: R29.890, words: disc | disk | vertebral | space}
- {codes: N48.6, near: peyronie | plaque | curvature | plastica}
- {codes: F32, only: depression, not_before: of the | of his | of her}
- {codes: C38, only: cancer | ca | malignancy}
- {codes: G47.61, note: sleep | night | noctur | polysom | restless}
- {codes: R59, words: thyroid | prostate | adrenal | parotid | salivary | pituitary}
- {codes: R11, only: regurgitation, unless: valve | valvular | mitral | aortic | tricuspid | pulmonic | echo | doppler}
- {codes: R25.2, only: cramping | cramps, unless: period | menses | menstr | abdom | pelvi | uter | diarrh | bowel | stomach}
- {words: atelectasis | atelectatic, unless: tm | tympanic | eardrum}
- {codes: A81.01, near: variant | vcjd | bovine | bse | mad cow}
- {codes: D68.61, words: curtis}
- {codes: R57, words: electric | electrical | icd}
- {codes: B37.0, only: thrush, near: oral | mouth | tongue | pharyn | oropharyn | throat | palat | heent | ent | inhale | ics | infant | baby}
- {codes: R07, words: thoracic, unless: spine | spinal | back | lbp | lumbar | paraspinal | vertebr}
- {codes: T14, only: hematoma | haematoma, unless: brain | cerebr | lobe | lobes | stroke | intracranial | parenchym | ventric}
- {codes: R58, words: mass | masses}
- {codes: E84, only: fibrosis | fibrotic}
- {codes: E51 | R47, words: area}
- {codes: M25.5 | M54 | M79.6, only: sores}
- {codes: N97, not_with: ligat | clip | clips | ring | rings | band | steriliz | sterilis | placement | essure}
- {codes: H04.2, words: torn}

# A finding that many organs can have takes the code of one only where that organ is named.
# <findings> stands for the list of that name in coding.yml.
- words: <findings>
  codes: K80 | K83
  near: gall | bile | bili | chole | cbd | ercp | mrcp | hepat | liver | cystic duct | common duct | ampulla | pancrea
- words: <findings>
  codes: N13 | N20 | N28 | Q62
  near: >-
    kidney | renal | uret | urin | urol | bladder | nephr | hydroneph | prostat | calyc | calix | calic | flank
    | loin | pole | kub | upj | puj | vuj | uvj | staghorn | intrarenal | pararenal | peripelvic | parapelvic | lithotrip
- {words: <findings>, codes: I25, note: coronar | lad | circumflex | rca | left main | cad}
- words: <findings>
  codes: J18 | J84 | J90 | R91
  near: >-
    lung | lobe | lobar | chest | pulmon | basal | basil | bibas | base | bases | pleur | cxr | x-ray | xr | pneumon
    | thora | hilar | apic | apex | lingula | rul | rml | rll | lul | lll | ground | air | alveol | atelect | retrocardiac
- words: <findings>
  codes: H0 | H1 | H2 | H3 | H4 | H5 | T26
  near: >-
    eye | eyes | eyelid | lid | lids | ocular | conjunctiv | cornea | retin | pupil | lens | capsul | visual | vision
    | ou | od | os | ophthal | optic | lacrimal | teary | tearing | orbit | macul | scler | brow | diplopia | myasthen | horner | gaze | palsy | cn | cranial
- {words: blood | bloody, codes: R31, near: urin | void | bladder | catheter | foley | cysto | wee | pee | dipstick | ua | hematuria | haematuria}
- {words: <findings>, codes: R87, near: cervi | pap | smear | colposc | squamous | hpv}
- {words: <findings>, codes: I85, note: esophag | oesophag | liver | cirrho | portal | egd | ogd}
- {words: <findings>, codes: K11.7, near: saliv | drool | mouth | teething | swallow}
- {words: <findings>, codes: R19.5, near: stool | bowel | diarrh | pr | rect | motion | faec | fec}
- {words: <findings>, codes: N92, near: menstr | intermenstr | menorrh | period | menses | pv | vagin | pill | pad | pads | cycle | iud | lmp}
- {words: <findings>, codes: R04.0, near: nose | nasal | nostril | nare | nares | epistax}
- {words: <findings>, codes: R16, unless: flexure}
- {words: <findings>, codes: R09.3, near: sputum | cough | phlegm | chest | lung | airway | bronch | trach | suction | respir}
- {words: <findings>, codes: K0 | K11 | K12 | K13 | K14, near: mouth | oral | tongue | gum | gums | lip | lips | palat | buccal | tooth | teeth | saliv | parotid | submandib | throat | pharyn | oropharyn}
- {words: <findings>, codes: N48, near: peni | glans | foreskin | shaft | genital | meatus | erect}
- {words: <findings>, codes: N81, near: vagin | uter | pelvi | bladder | cystocele | rectocele | vault | gyn | pessary | incont | pop}
- words: <findings>
  codes: L90 | L98 | R23
  near: >-
    skin | derm | cutan | rash | scalp | face | facial | cheek | forehead | nose | lip | lips | neck | arm | arms | forearm
    | hand | finger | leg | legs | shin | knee | heel | foot | feet | toe | toes | trunk | back | chest wall | abdomen | integument
    | healed | incision | wound | keloid | acne | itch | pigment | crust | scaly | mole | melanom | bcc | scc | excis | burn | cosme
- codes: L53 | R23
  only: erythema | erythematous | redness | red | pale | crusting | crust | crusted | cobblestoning | granular
  not_with: >-
    mucos | antral | antrum | gastric | duoden | esophag | oesophag | colon | rectum | laryn | cord | cords | trache
    | bronch | pharyn | oropharyn | tonsil | throat | turbinate | nostril | nares | tm | tms | tympan | canal | lashes
    | conjunctiv | cervix | vagin | urotheli | optic
- {codes: L53, words: antral | gastric | duodenal | mucosal | laryngeal | pharyngeal | tonsillar | conjunctival}
- codes: R60
  only: edema | oedema | edematous | oedematous | swelling
  not_with: >-
    mucos | turbinate | laryn | vocal | arytenoid | glott | uvula | brain | cerebr | parietal | occipital | marrow
    | signal | retin | macula | cornea | bowel wall | gallbladder wall
  unless: vasogenic | gyri | sulci | white matter | midline shift
- {words: <findings>, codes: E04, near: thyroid | goit | neck | tsh | isthmus}
- {words: <findings>, codes: I51, near: heart | cardi | atri | ventric | apex | apical | mural | echo | lv | la | appendage | tee | toe}
- {words: <findings>, codes: E27, near: adrenal | suprarenal}
- words: tender | tenderness | ttp | painful | rebound
  codes: R10
  near: >-
    abd | abdo | belly | tummy | stomach | quadrant | epigast | pelvi | groin | flank | loin | suprapub | umbilic | periumbil
    | iliac fossa | hypochond | rlq | llq | ruq | luq | rif | lif | mcburney | guarding | bowel | soft | cva | costovert | adnex
- {only: tender | tenderness | ttp, codes: R10, not_with: tuberos | subacrom | epicondyl | malleol | joint line | snuffbox | patell}
- words: bleeding | bleed | hemorrhage | haemorrhage | hematoma | haematoma | seroma
  codes: D78 | E36 | E89 | G97 | H59 | H95 | I97 | J95 | K91 | L76 | M96 | N99
  near: tonsil | polypectomy | sphincterotomy
- {words: tender | tenderness | ttp, codes: M54.2, near: neck | cervic | c-spine | c spine | nuchal | trapez | whiplash | c2 | c3 | c4 | c5 | c6 | c7}
- {words: signal | attenuation, codes: R90, near: white matter | periventric | subcortical | centrum semiovale | corona radiata}
- {words: discharge | drainage, codes: L08, near: wound | incision | skin | ulcer | site | abscess | boil | sutur | stitch | sinus tract | toe | nail}
# The head or neck of a bone.
- codes: R51 | M54.2
  words: pain | painful | ache | aching | sore | tender | tenderness
  unless: >-
    metatarsal head | metacarpal head | femoral head | humeral head | radial head | fibular head | head of the
    | femoral neck | surgical neck | radial neck | talar neck | bladder neck | neck of the | neck of femur

# A symptom is not the disorder in which training notes had it.
- {only: flashback | flashbacks, codes: F43}
- {only: obsession | obsessions | obsessive, codes: F42}
- {only: panicky | panicking | panicked, codes: F41}
- {words: ideas | ideation | thoughts | beliefs, codes: F22}
- {words: preoccupation | preoccupied, codes: F45}
- {words: dream | dreams, codes: F51}
- {only: burrows, codes: B86}
- {only: colour change | color change | colour changes | color changes, codes: R23.0, near: blue | cyan | dusky | purple}
- {words: reaction, codes: T63, near: sting | stung | bite | bitten | venom | bee | wasp}
- {only: aura | auras, codes: G43, note: migrain}
- {only: gambling, codes: F63, near: disorder | problem | addict | patholog | debt | relapse | urge}
- {only: hemolysis | haemolysis, codes: D59, near: autoimmune | coombs | dat | induced}

# Words with an everyday or technical sense beside the clinical one.
- only: frequency | freq | increased frequency | ↑freq | ↑frequency
  near: &urine >-
    urin | void | dysuria | nocturia | bladder | luts | uti | prostat | bph | stream | haematuria | hematuria | incont
    | catheter | wee | pee | mictur | gu | genitourinary | urgency | hesitancy | msu | cystitis | thirst
- {only: urgency, near: urin | void | dysuria | nocturia | bladder | luts | uti | prostat | incont | wee | pee | gu | genitourinary | freq | hesitancy}
- {only: hesitancy, near: urin | void | dysuria | nocturia | bladder | luts | prostat | stream | gu | genitourinary | freq | urgency}
- {only: straining | retention, codes: R3, near: *urine}
- only: retraction | retractions | recession
  near: intercost | subcost | breath | respir | chest | sternal | suprastern | wheez | grunt | flaring | wob | accessory | tachypn | lung | apgar | cry
- {only: fissure | fissures | fissured | split | scale | peel, near: skin | dry | heel | toe | toes | finger | hand | lip | lips | erythem | rash | plaque | itch | scalp | eczem | lichen | excoriat}
- {only: flush | flushed | flushing, unless: catheter | line | saline | heparin | port | ports | irrigat | graft | lumen | aspirat | sheath | vein | solution | tube | cannula}
- {only: bipolar, unless: cauter | electrocaut | coagul | forceps | hemosta | haemosta | lead | prosthe | arthroplast | pacing | diatherm | bovie | bleed | vessel | dissect}
- {only: pneumoperitoneum, unless: insufflat | trocar | veress | laparoscop | port | ports | establish | obtained | created | achieved | released | evacuated | co2 | mmhg | hasson | cannula}
- {only: stab wound | stab wounds, unless: drain | trocar | port | incision | tube | placed | brought | inserted | made | blade}
- {only: tamponade, unless: balloon | gas | oil | packing | gauze}
- {only: wheal, unless: lidocaine | lignocaine | needle | anesth | anaesth | inject}
- {only: sedation | sedated, unless: anesth | anaesth | propofol | midazolam | versed | fentanyl | demerol | intubat | ventilat | conscious sedation | iv | intravenous | procedure | under | monitored}
- {only: hyperventilation | hyperventilated, unless: eeg | photic | spike | activation | ventilator | intubat | mannitol}
- {only: secretion | secretions, near: thick | copious | purulent | increas | excess | tenacious | yellow | green | sputum}
- {only: fall | fell, unless: asleep | apart | behind | this fall | last fall | the fall of}
- {only: blood loss, unless: estimated | ebl | minimal | negligible | ml | cc | operation | procedure}
- {words: lordosis, unless: normal | loss | straighten | maintain | preserv | plate | reversal | restor}
- {only: shock, unless: wave | shockwave | lithotrip | joule | defib | icd | cardiover | electric | news}
- {only: collapse | collapsed | faint, unless: disc | disk | lung | lobe | vertebra | vein | valve | rash | murmur | wheez | pulses | line | erythem | lesion}
- {only: cold, unless: cold drink | cold water | cold weather | cold feet | cold hands | cold air | cold pack | cold compress | and cold | cold and clammy | to touch | forceps | snare | knife}
- {only: yellow, near: skin | eye | eyes | scler | jaund | look}
- {only: fit | fits | fitting | fitted, near: seiz | epilep | convuls | ictal | postictal | jerk | shak | a fit | faint | funny turn | tonic | blackout}
- {only: absence | absences, near: seiz | epilep}
- {only: freezing, near: gait | parkinson | walk | shuffl | pd}
- {only: flat | down | restricted | constricted | labile, near: mood | affect | feel | felt | emotion | depress | tearful}
- {only: gas, near: bloat | flatu | abdo | belch | burp | indigest | cramp}
- {only: sluggish, not_with: refill | pupil | reflex | bowel | flow | react}
- {only: unresponsive | nonresponsive | non-responsive, not_with: therap | treatment | conservative | medication | antibiot | steroid}
- {only: tired | sick, not_before: of}
- {only: sweat, not_with: gland | test | chloride | exercis | heat | gym}
- {only: sputum, not_before: grew | culture | cultures | sample | samples | mcs | m/c/s | sent | for | gram | cytology}
- {only: af, not_after: obs | vitals | obs stable | vitals stable | vss, not_before: vss | vitals}
- {only: palpation}
- {only: weak, not_with: contraction | pulse | pulses | cry | cough | stream | voice}
- {only: upset, near: stomach | gi | tummy}
- {only: voice | voices, near: hears | hearing | heard | hear voice | halluc | psycho | derogat | telling | commanding}
- {only: posture | posturing, near: poor | stoop | abnormal | decereb | decortic}
- {only: gastro, unless: refer | refs | opd | team | specialist | scope | colonosc}
- {only: cough | coughing | sneeze | sneezing | squint | squinting, not_after: on | to}
# Vaccines go by the names of their diseases.
- only: covid | covid-19 | flu | influenza | shingles | zoster | pertussis | whooping cough | tetanus | measles | rubella | varicella
  unless: vaccin | vax | booster | immunis | immuniz | imms | jab | jabs | pfizer | moderna
- {only: weight loss | wt loss | losing weight, not_with: attempt | should | program | lifestyle | bariatric | intentional | encourag | aim | goal | target weight}
- {only: stress | stressed, unless: bruce | treadmill | dobutamine | adenosine | perfusion | valgus | varus}
- {only: tension, near: anx | stress | worr | nervous | irritab}
- {only: cataract | cataracts, not_before: surg | surgery | op | ops | operation | extraction}
- {only: mono, near: ebv | glandular | throat | monospot | fever | lymph | tonsil | spleen}
- {only: flutter, near: atrial | ecg | ekg | fibrillation | af | afib | ablat | block | telemetry | cardiover}
- {only: temperature | temperatures | temp, near: a temp | high | raised | fever | running | spik | elevated | ↑ | mild | low grade | low-grade}
- only: vision | mood | appetite | lymph node | lymph nodes | work of breathing | jugular venous pressure | abdominal girth
  near: reduc | decreas | increas | poor | low | enlarg | swollen | tender | palpable | raised | elevat | worse | blurr | ↑ | ↓
- {only: n | v | d | f | c, near: n/v | v/d | d/v | f/c | n+v | d+v | n&v | d&v | n & v | d & v}
- only: >-
    ↑ | ↓ | disease | disorder | infectious disease | infectious diseases | death | shocks | shocked | jumping | screaming
    | dependence | craving | cravings | lue | rigid | hemorrhagic | haemorrhagic | drain | draining | dressing | flap | fascia
    | edge | track | tracking | call | blue | dull | crash | pacing | cutting | burrow | anti-psychotics | anti-psychotic

# DrugBank also lists foods, materials and the body's own substances.
- label: DRUG
  only: >-
    bean | beans | whey | whey protein | yeast | hop | hops | lactose | caffeine | chlorine | cobalt | silicon | chamomile
    | peppermint | carbon monoxide | prolene | egg | eggs | milk | wheat | soy | peanut | peanuts | shrimp | oat | oats | rice | coffee
    | amber | straw | cherry | lemon | orange | strawberry | olive | almond | walnut | cotton | silk | titanium | nickel
  near: allerg | anaphyl | intoleran | adr | adrs | tablet | capsule | citrate | prescri
- label: DRUG
  only: estrogen | oestrogen | progesterone | testosterone | parathyroid hormone | cortisol
  unless: receptor | level | low | deficien | drop | lack | serum | falling | declin | ↓
# Classes and products that are spelled nearly like one drug.
- {label: DRUG, only: vitamin b | vit b | triptan | triptans | prazole | prazoles | biotene}
