# Short forms that notes use without defining them (model-labelled), and brands that stand for
# several drugs. A short form in capitals matches only in capitals; any other in any letter case.
#
#   SHORT: meaning
#   SHORT: {meaning: word starts that point to it, other meaning: word starts}
#
# Of several meanings, the one with most of its word starts near the mention is taken, and nearer
# ones count more. Where none is near, two or more anywhere in the note decide. A "*" marks the
# usual meaning, which has a head start. Without a clear winner, the mention gets no code.
# The meaning "-" is none that could have a code, such as the emergency department.
AAA: abdominal aortic aneurysm
ABI: {brain injury: brain rehab cognit tbi hypoxic anoxic neuropsych ndis acquired, ankle-brachial index: ankle doppler claudic pad pvd pulses toe arterial compression}
ACD: {anemia of chronic disease: anemia anaemia ferritin hb hgb normocyt tibc ida, allergic contact dermatitis: patch dermatitis rash eczema nickel fragrance, "-": directive resuscitat dnr nfr guardian attorney chamber iol citrate apheresis}
ACS: {acute coronary syndrome: "* troponin ecg ekg stemi nstemi", acute chest syndrome: sickle hbss scd hydroxyurea, abdominal compartment syndrome: compartment laparostomy}
adeno: {adenocarcinoma: lung metast stage chemo biops differentiated pancrea colon egfr, adenovirus infection: rvp pcr rhino entero viral swab conjunctiv, adenomyosis: uterus dysmenorr bulky myometri endometrio fibroid}
ADHD: attention deficit hyperactivity disorder
AF: {atrial fibrillation: "* warfarin coumadin anticoag parox apixaban doac noac rvr bisoprolol digoxin cardiover chads irregular", amniotic fluid: fetal foetal amnio gestat meconium liquor, "-": fontanel soft flat normocephalic sunken bulging afebrile vss}
afib: atrial fibrillation
a-fib: atrial fibrillation
a fib: atrial fibrillation
AFL: atrial flutter
AGE: {acute gastroenteritis: diarrh vomit ors rehydrat ondansetron, years of age: maternal gestat advanced}
AH: {auditory hallucinations: voices vh si hi mse delusion paranoi psychos psychot hallucinat schizo stimuli suicid command, alcoholic hepatitis: maddrey lille bilirubin jaundice cirrho meld ascit mdf, atypical endometrial hyperplasia: endometri pipelle hysteroscop pmb ein mirena, "-": allied physio dietit hv interval hysterectomy bso}
AHRF: {acute hypoxic respiratory failure: "* hypox", acute hypercapnic respiratory failure: hypercap hypercarb pco2 narcosis}
AIH: {autoimmune hepatitis: "* azathioprine budesonide asma igg liver transamin pbc", amiodarone-induced hypothyroidism: amiodarone tsh levothyrox thyroxine ft4 hypothyroid, "-": inseminat iui semen sperm husband infertil}
AIS: {acute ischemic stroke: nihss tpa tnk thrombect thromboly mca, adolescent idiopathic scoliosis: cobb scolio, adenocarcinoma in situ: colposcop cone}
AK: {solar keratosis: cryo efudi fluorouracil actinic solar bcc scc scaly, above knee: amputat prosthe}
AKI: acute kidney injury
ALD: {alcohol-related liver disease: alcohol etoh cirrho ascit varice decomp, adrenoleukodystrophy: adrenal vlcfa}
ALDO: {aldosterone: renin arr adrenal conn metanephrine cortisol hypokal pra, spironolactone: lasix furosemide frusemide diure 25mg 50mg 100mg ascit hfref gdmt}
ALL: {acute lymphoblastic leukemia: leuk chemo marrow blast remission relapse induction vincristine intrathecal asparaginase mercaptopurine mrd philadelphia ukall}
ALOC: altered level of consciousness
ALS: {amyotrophic lateral sclerosis: "* riluzole bulbar", advanced life support: cpr rosc ambulance paramedic ems}
AMD: {age-related macular degeneration: "* wet dry drusen macula areds intravitreal amsler vegf", "-": directive dnr proxy polst attorney resuscitat}
AMI: {acute myocardial infarction: "* troponin stemi nstemi pci stent ecg ekg", acute mesenteric ischemia: mesenter sma bowel laparotomy pneumatosis embolect}
AML: {acute myeloid leukemia: "* leuk blast marrow chemo induction neutropen azacitidine", angiomyolipoma: angiomyo tuberous echogenic hyperechoic}
AMS: {altered mental status: "* confus", acute mountain sickness: altitude mountain, "-": aboriginal stewardship}
APL: {acute promyelocytic leukemia: atra ato arsenic tretinoin rara pml promyelo differentiation leuk blast marrow idarubicin, antiphospholipid syndrome: antiphosph lupus sle warfarin miscarr thrombos aps dvt, "-": epb quervain tendon thumb abductor finkelstein styloid titre titer cardiolipin anticardiolipin glycoprotein}
appy: {appendicitis: rlq rif mcburney r/o perforated, appendectomy: s/p lap psh pod}
AR: {aortic regurgitation: valv echo murmur aort tte lvef ef mr tr avr bicuspid diastolic trivial, allergic rhinitis: rhinit nasal sneez antihistamin cetirizine loratadine flonase pollen hayfever nasonex dymista, autosomal recessive: autosomal inherit recessive carrier consanguin homozyg, "-": androgen receptor enzalutamide her2 autorefract refraction}
ARDS: acute respiratory distress syndrome
ARF: {acute renal failure: creat renal kidney dialys ckd egfr cr bun urea oligur hyperkal dehydrat prerenal nephro, acute respiratory failure: intubat ventilat hypox hypercap bipap niv, acute rheumatic fever: rheumatic rhd benzathine bicillin chorea jones}
AS: {aortic stenosis: valv echo murmur aort gradient tavi tavr avr savr ava tte lvef esm bicuspid vmax calcific severe critical, ankylosing spondylitis: hla b27 sacroil spondyl uveitis iritis adalimumab humira etanercept secukinumab basdai rheumatol, left ear: ear ears audiog snhl tinnitus cerumen, "-": gleason psa surveillance prostat pirads trus}
ASA: {aspirin: "* 81 81mg 325 325mg 75mg 100mg plavix clopidogrel ticagrelor statin atorvastatin dapt antiplatelet allerg", atrial septal aneurysm: pfo interatrial bubble aneurysmal foramen shunt, mesalamine: colitis crohn ibd uc proctitis mesalazine, "-": anesthe anaesthe mallampati class grade airway ii iii sedation propofol classification ablation}
ASB: {asymptomatic bacteriuria: urin culture msu, antisocial behavior: police housing}
ASD: {atrial septal defect: echo shunt septal septum cardiac cardiol murmur secundum primum vsd pfo pda closure amplatzer, autism spectrum disorder: autis behavio speech developm adhd asperger sensory camhs ehcp ndis school learning intellectual meltdown ados aba iep, acute stress disorder: ptsd flashback nightmare assault hypervigil intrusive, adjacent segment disease: fusion adjacent acdf tlif laminect pedicle}
ASPD: {antisocial personality disorder: "* forensic personalit", advanced sleep phase disorder: circadian melatonin}
ATN: {acute tubular necrosis: "* aki creat muddy casts fena oligur prerenal", "-": amyloid tau biomarker neurodegenerat ptau alzheim}
AUD: alcohol use disorder
AUR: urinary retention
AVB: atrioventricular block
AVH: {hallucinations: voices auditory si hi psych mse delusion paranoi suicid stimuli denies, acute viral hepatitis: jaundice hav hev hbsag bilirubin transamin}
AVN: {avascular necrosis: hip femoral steroid scaphoid talus sickle necros, atrioventricular node: ablat pacemaker nodal block}
AWS: alcohol withdrawal
b12 def: vitamin B12 deficiency
BAV: {bileaflet aortic valve: bicuspid aortopathy coarct congenital, balloon aortic valvuloplasty: balloon valvuloplast}
BBB: {bundle branch block: ecg ekg qrs sinus left right axis paced, blood-brain barrier: brain cns csf penetrat crosses intrathecal}
BCC: {basal cell carcinoma: "* excis mohs pearly nodular skin scc dermoscop", Burkholderia cepacia complex infection: burkholderia cepacia cenocepacia multivorans cystic cf}
BOO: bladder outlet obstruction
BPD: {borderline personality: personalit dbt eupd harm dsh borderline dysregulat cutting ptsd cptsd overdose, bronchopulmonary dysplasia: preterm prematur nicu rop ventilat oxygen surfactant pma weeker, bipolar disorder: lithium mania manic hypomani valproate depakote, biparietal diameter: fetal foetal efw femur hc ac fl biometr, "-": biliopancrea duodenal switch bariatric bypass sleeve}
BPE: {benign prostatic hyperplasia: prostat luts tamsulosin finasteride psa, basic periodontal examination: periodont gingiv}
BPH: benign prostatic hyperplasia
brady: {bradycardia: "* hr bpm sinus pause desat apnea apnoea", bradykinesia: rigidity tremor parkinson updrs levodopa cogwheel}
BRBPR: bright red blood per rectum
bronch: {bronchiolitis: rsv infant coryza feeds recession retraction hfnc baby, bronchitis: acute cough sputum doxy amoxi smoker, bronchoscopy: bal ebus lavage biops washings scope plugging}
BV: {bacterial vaginosis: vagin metronidazole flagyl clue hvs thrush swab fishy odor odour yeast trich candida metrogel, brentuximab vedotin: hodgkin cd30 avd brentux lymphoma nivolumab, "-": binocular orthopt diplopia convergence biventric pacing}
CA: {cancer: "* chemo metast breast lung prostate colon bowel oncolog", calcium: phos po4 mg/dl mmol magnes mg corrected adjusted ionized ionised pth albumin, cardiac arrest: rosc cpr pea asystole downtime defib, "-": 125 marker cea california chronological coronary celiac coeliac}
CAD: coronary artery disease
CAP: {community-acquired pneumonia: antibio ceftriax azithro infiltr cough lobe abx amoxi doxy clarithro benzylpen levoflox curb cxr consolid sputum crackle creps sepsis fever pneumon hypox rll lll rml lul rul, prostate cancer: psa gleason prostat, capsule: capsule}
cardio: {cardiomyopathy: dilated hypertrophic takotsubo lvef hfref nonischemic peripartum, "-": "* refer consult review r/v opd clinic exercise gym treadmill resp"}
CBZ: {carbamazepine: seizure epilep trigeminal neuralg tegretol bipolar valproate lamotrigine levetiracetam phenytoin aed hyponat, carbimazole: graves thyrotox hyperthyroid tsh ft4 t4 trab thyroid ptu radioiodine goitre, clobazam: onfi frisium lennox dravet catamenial benzodiazep}
CCF: {heart failure: "* furosemide frusemide edema oedema", carotid-cavernous fistula: cavernous proptosis chemosis}
CDI: {C. difficile infection: diarrh stool vancomycin fidaxomicin toxin colitis fmt recurrent, clean dry and intact: incision dressing wound staples sutures steri site, central diabetes insipidus: ddavp desmopressin polyuria pituitar hypernat osmol}
c diff: C. difficile infection
cdiff: C. difficile infection
CES: {cauda equina compression: saddle cauda back sciatic lumbar perianal}
CF: {cystic fibrosis: lung pancrea sweat pseudomonas cftr creon bronchiect trikafta kaftrio ivacaftor dornase f508 fev1 exacerb, counting fingers: acuity va pinhole}
CFS: {chronic fatigue syndrome: fatigue fibromyalg pacing myalgic, clinical frailty scale: frail rockwood score}
CHB: {complete heart block: pacemaker ppm pacing brady ecg ekg escape syncop isoprenaline atropine, chronic hepatitis B: hbv hbsag hbeag tenofovir entecavir hcc fibroscan}
CHF: congestive heart failure
CHI: {closed head injury: head fall concuss loc gcs mvc mva, congenital hyperinsulinism: diazoxide hypoglyc hyperinsulin abcc8 octreotide gir, community health index: number dob nhs scotland postcode address}
chole: {cholecystectomy: lap laparoscop s/p psh pshx pod elective interval ioc, cholecystitis: acute murphy pericholecystic hida acalculous thickening, cholesteatoma: mastoid attic ear tympan otorrh ossic}
CIPN: {chemotherapy-induced peripheral neuropathy: "* chemo oxaliplatin paclitaxel", critical illness polyneuropathy: icu itu wean}
CKD: chronic kidney disease
CL: {chloride: na k bicarb hco3 co2 bun mmol meq, "-": lens lenses eye eyes cornea wear use vision}
CLD: {chronic liver disease: liver cirrho ascit varice alcohol etoh stigmata jaundice childs hepat, chronic lung disease: preterm prematur nicu neonat oxygen weeker palivizumab bpd, "-": diet advance tolerat npo adat liquid fld}
CLI: critical limb ischemia
CLL: chronic lymphocytic leukemia
CLTI: critical limb ischemia
CML: chronic myeloid leukemia
constip: constipation
COPD: chronic obstructive pulmonary disease
costo: costochondritis
CP: {chest pain: sob dyspnea breath palpit exert troponin cardiac angina ekg ecg denies dyspnoea soboe trop radiat pleuritic substernal retrosternal gtn nitro diaphor acs c/o, cerebral palsy: spastic developm baclofen quadripleg gmfcs dipleg hemipleg wheelchair epilep, chronic pancreatitis: pancrea creon pert steatorr pseudocyst ercp, "-": safeguard protection conference neglect cerebellopontine schwannoma cricopharyn}
CRC: {colorectal cancer: "* colonoscop colon rectal folfox cea lynch polyp screen", "-": coordinator study protocol counselor vocational crcl}
CRF: {chronic renal failure: creat renal kidney dialys egfr ckd nephro urea anemia anaemia, chronic respiratory failure: hypercap ltot niv tracheost bipap hypox, cardiac risk factors: risk smok fhx lipid cholesterol factors, "-": trial study protocol ecrf randomi consent}
CRI: {chronic renal insufficiency: "* creat renal kidney egfr baseline nephro", catheter-related infection: catheter cvc picc hickman cultures bacterem}
CRS: {chronic sinusitis: sinus nasal polyp fess anosmia rinse turbinate, cytokine release syndrome: tocilizumab icans cytokine car bispecific teclistamab astct, cardiorenal syndrome: diure furosemide creat aki chf congest, "-": hipec cytoreduct peritoneal pci debulk coma}
crypto: {cryptococcosis: crag csf mening amphotericin ambisome flucytosine fluconazole neoformans, cryptosporidiosis: stool diarrh giardia nitazoxanide ova parasit, "-": bitcoin trading gambl money invest debt}
CSA: {central sleep apnea: ahi apnea apnoea cheyne, childhood sexual abuse: abuse trauma ptsd}
CSU: {chronic urticaria: urticar hives omalizumab antihistamin, catheter specimen of urine: catheter urin culture}
CTE: {chronic traumatic encephalopathy: concuss football boxer boxing rugby repetitive dementia tbi encephalop, "-": crohn enterograph ileum ileal ileitis bowel mre strictur ibd capsule colonoscop}
CTS: {carpal tunnel syndrome: "* wrist median tinel phalen splint thenar ncs", "-": cabg sternot cardiothorac vats avr thoracot lobectomy}
CVA: {stroke: "* hemip infarct tia residual aphasi dysphasi mca", costovertebral angle: tend flank ttp suprapubic dysuria percussion angle}
CVI: {chronic venous insufficiency: venous varicos stasis compression, cortical visual impairment: visual vision}
cyclo: {cyclophosphamide: chemo vasculit anca rituximab mesna nephritis doxorubicin, cyclosporine: trough transplant gvhd tacrolimus neoral psoria, cyclopentolate: refraction dilat drops retinoscop uveitis cyclopleg, cyclobenzaprine: spasm relaxant flexeril strain naproxen qhs}
cysto: {cystoscopy: flexi flexible hematuria haematuria bladder stent turbt urolog, cystocele: prolapse recto rectocele pessary anterior vagin}
DCM: {dilated cardiomyopathy: lvef ef echo cardi icd crt hfref lvsd, degenerative cervical myelopathy: myelopath cervical cord}
decub: {pressure ulcer: sacr stage ulcer wound heel coccy, decubitus position: lateral position film}
dehyd: dehydration
derm: {dermatitis: atopic contact seb seborrh stasis perioral allergic irritant, "-": refer consult clinic appointment appt opd review f/u seen}
dex: {dexamethasone: 4mg 8mg 6mg 10mg steroid croup edema oedema mets taper suppression bortezomib antiemetic, dexmedetomidine: precedex sedat rass propofol mcg/kg/hr gtt extubat, dexamfetamine: adhd stimulant vyvanse ritalin methylphenidate narcolep, dextrose: saline d5 d10 d50 hypoglyc 500ml actrapid}
diarr: diarrhea
DIB: difficulty breathing
DIC: disseminated intravascular coagulation
diverti: {diverticulitis: llq lif abscess perforat hinchey antibio abx flare, diverticulosis: colonoscop scattered incidental polyp fibre fiber}
DJD: degenerative joint disease
DKA: diabetic ketoacidosis
DLD: {dyslipidemia: statin lipid ldl htn atorvastatin, developmental language disorder: speech language}
DM: {diabetes mellitus: "* insulin metformin a1c hba1c glucose type htn", dermatomyositis: myositis heliotrope gottron mda5 tif1 shawl, myotonic dystrophy: myoton dmpk ctg steinert mexiletine cnbp, dextromethorphan: robitussin mucinex guaifenesin promethazine syrup tussin bromfed, "-": descemet cornea stroma dmek folds endothel}
DM1: {type 1 diabetes mellitus: "* insulin dka pump a1c hba1c glucose", myotonic dystrophy: myoton dmpk ctg steinert mexiletine dystroph}
DM2: type 2 diabetes mellitus
DMII: type 2 diabetes mellitus
DNS: {deviated nasal septum: nasal septo turbinate septum sinus spur, dextrose saline: fluid ml ivf kcl ml/hr maintenance, "-": district nurse dressing appointment appt rebook reschedul}
DOE: dyspnea on exertion
DPN: {diabetic peripheral neuropathy: diabet neuropath monofilament gabapentin t2dm, dermatosis papulosa nigra: papul}
DT: {delirium tremens: alcohol etoh withdraw ciwa seizure thiamine chlordiazepoxide librium pabrinex detox, diphtheria and tetanus vaccine: vaccin booster tetanus immuniz immunis toxoid, "-": deceleration e/a mitral inflow msec distress thermometer}
DVT: deep vein thrombosis
dyslip: dyslipidemia
ED: {erectile dysfunction: sildenafil viagra cialis tadalafil erect libido testosterone pde5 iief prostatect luts, "-": "* present seen arriv urgent attend triage ambulance biba return admitted", eating disorder: anorexi bulimi purging binge restrict refeeding arfid}
EDH: epidural hematoma
endo: {endometriosis: dysmenorr dyspareun laparoscop pelvic adenomyo dienogest infertil, endocrinology: thyroid diabet refer consult insulin adrenal pituitar, endoscopy: egd ogd colonoscop gastroscop barrett varice, endocarditis: vegetat bacterem bacteraem duke valve ivdu, "-": canal tooth pulp crown molar periapical}
EOE: {eosinophilic esophagitis: "* dysphag eosinophil egd ogd budesonide impaction hpf", "-": extraoral ioe tmj dental caries occlusal}
EPO: {erythropoietin: "* anemia anaemia ckd esrd dialys hd hb hgb darbepoetin aranesp esa ferritin jak2 polycyth", evening primrose oil: primrose mastalgia breast cyclical menopaus flushes, epoprostenol: inhaled flolan veletri nitric prostacyclin ng/kg/min, "-": protection protective police court custody insurance}
EPS: {extrapyramidal symptoms: "* antipsych haloperidol haldol risperidone olanzapine aripiprazole akathisia dystoni tardive aims benztropine procyclidine cogwheel metoclopramide", epigastric pain syndrome: dyspepsia epigastr rome postprandial pds pylori, encapsulating peritoneal sclerosis: peritoneal capd cocoon encapsulat dialys enterolysis, "-": ablat electrophys svt avnrt wpw inducib vt arrhythm prescription pharmacy electronic nominated prostatic}
ESLD: {end-stage liver disease: "* cirrho meld ascit", end-stage lung disease: fev1 emphysema ipf}
ESRD: end-stage renal disease
FAI: {femoroacetabular impingement: hip cam pincer labral, free androgen index: shbg testosterone}
fe def: iron deficiency
FGM: {female genital mutilation: "* infibul safeguard", flash glucose monitoring: libre sensor hba1c}
FGR: fetal growth restriction
FH: {familial hypercholesterolemia: ldl xanthom heterozyg homozyg ldlr pcsk9 evolocumab alirocumab inclisiran ezetimibe broome dlcn cascade, "-": "* mother father sister brother mum dad sh fetal fundal bpm cephalic noncontrib"}
fibro: {fibromyalgia: pain duloxetine amitriptyline pregabalin fatigue cfs ibs, fibroscan: liver kpa}
FLU: {influenza: "* tamiflu oseltamivir swab fever cough myalgia rsv", fludarabine: conditioning busulfan melphalan cy bu mel lymphodeplet, "-": shot jab vaccin vax immuniz immunis}
FMF: {familial Mediterranean fever: colchicine mefv amyloid periodic serositis anakinra, fetal movements felt: fetal foetal gestat antenatal fundal sfh fhr fhh fh cephalic pregnan}
FN: {febrile neutropenia: neutropen chemo anc cefepime, finger to nose: cerebell dysmetria heel}
FND: {functional neurological disorder: functional dissociat hoover pnes nead nonepilep fibromyalg psycholog neuropsych pmh pmhx, focal neurological deficit: focal gcs perrl pearl alert orient cranial intact exam o/e}
FTD: {frontotemporal dementia: dementia frontotemp disinhibit semantic, formal thought disorder: mse thought delusion psychos}
FTT: {failure to thrive: infant baby centile percentile formula breastfe paediatric pediatric toddler, geriatric failure to thrive: adult elderly geriatr dementia frail snf hospice}
GAD: {generalized anxiety disorder: "* anxi depress worry mdd sertraline escitalopram panic", glutamic acid decarboxylase: antibod lada ia2 znt8 peptide islet stiff, "-": 7 score questionnaire gadolinium contrast enhanc mri}
GBM: {glioblastoma: temozolomide craniot brain glioma idh mgmt, glomerular basement membrane: anti glomerul anca}
GBS: {Guillain-Barre: ivig areflex ascending guillain plex campylobacter aidp fvc nif plasmapher, group B streptococcus: pregnan labor labour swab intrapartum gestat iap prom srom penicillin neonat rubella bacteriuria, "-": blatchford melena melaena hematemesis haematemesis ugib rockall bypass}
GCA: {giant cell arteritis: "* temporal pmr esr predniso jaw tocilizumab scalp", "-": cortical atrophy mta fazekas koedam corrected}
GERD: gastroesophageal reflux disease
GIB: gastrointestinal bleeding
GOO: gastric outlet obstruction
GORD: gastroesophageal reflux disease
GPA: {granulomatosis with polyangiitis: anca vasculit pr3 rituximab, grade point average: school college}
GTN: {nitroglycerin: "* spray sublingual sl angina patch infusion puff prn ointment fissure", gestational trophoblastic neoplasia: molar hcg bhcg trophoblast choriocarc hydatidiform figo dactinomycin actinomycin methotrexate}
HA: {headache: "* migrain nausea dizz photophob vision frontal", hyaluronic acid: inject filler viscosupp synvisc durolane intraarticular, "-": hearing audiolog aid aids earmold earmould snhl, hypothalamic amenorrhea: amenorr hypothalam fsh lh athlete underweight}
HAP: hospital-acquired pneumonia
HBV: hepatitis B
HCC: hepatocellular carcinoma
HCM: {hypertrophic cardiomyopathy: septal lvot echo hypertroph mavacamten, health care maintenance: colonoscop mammog vaccin screen pap}
HCV: hepatitis C
HE: {portosystemic encephalopathy: lactulose rifaximin asterixis ammonia, hard exudates: macul retin}
hemi: {hemiparesis: stroke cva weakness mca spastic infarct neglect sided, hemiarthroplasty: nof hip femoral fracture cemented intracapsular, hemicolectomy: colon caecal cecal anastomos bowel ileocolic crc, "-": walker diaphragm thyroid pelvis sling thorax}
HF: heart failure
HFpEF: heart failure with preserved ejection fraction
HFrEF: heart failure with reduced ejection fraction
HG: {hyperemesis gravidarum: pregnan vomit ketones gestat, high grade: grade dysplas}
HH: {hiatal hernia: gerd gord reflux egd ogd esophag oesophag sliding ppi fundoplic, hereditary hemochromatosis: ferritin venesect hfe c282y phlebotom transferrin, home health: home pt/ot agency aide snf dispo, homonymous hemianopia: hemianop occipital field pca stroke neglect, "-": hgb hct hemoglobin cbc transfus trend}
HHS: {hyperosmolar hyperglycemic state: glucose insulin osmol dka diabet t2dm hyperglyc, home health services: home}
HI: {homicidal ideation: suicid si psych homicid avh hallucinat ah vh mse, head injury: fall fell loc gcs concuss struck headstrike ctb advice scalp vomit, hearing impairment: hearing deaf audiolog aids cochlear snhl}
histo: {histoplasmosis: itraconazole antigen blasto cocci fungal amphotericin disseminat ocular, "-": biops specimen sent await margin excis polyp mdt chase report}
HIT: {heparin-induced thrombocytopenia: heparin platelet argatroban pf4 fondaparinux, head impulse test: hints nystagmus vertigo}
HLD: hyperlipidemia
HMB: {heavy menstrual bleeding: "* period menstr fibroid mirena tranexamic clots flooding", "-": melan sox10 s100 immunostain immunohisto 45 sarcopen leucine supplement}
HOH: hard of hearing
HONK: hyperosmolar hyperglycemic state
HPL: hyperlipidemia
HS: {hidradenitis suppurativa: hidraden hurley axill boil abscess adalimumab humira lymecycline, hereditary spherocytosis: spherocyt splenect hemoly haemoly, heart sounds: s1 s2 murmur dual added ii cvs jvp o/e, bedtime: mg po prn tab tablet}
HSM: {hepatosplenomegaly: abd abdo abdomen soft tender nontender nt/nd masses rebound guarding lymphadenop, holosystolic murmur: apex systolic axilla llsb radiat 2/6 3/6}
HSP: {Henoch-Schonlein purpura: purpur rash vasculit iga buttock urinalys proteinuria intussuscept, hereditary spastic paraplegia: spastic spg4 spg7 baclofen parapar gait, hypersensitivity pneumonitis: bird pigeon mould mold hrct ild, hemiplegic shoulder pain: shoulder hemipleg sublux stroke sling hemipar}
HT: {hypertension: "* bp amlodipine perindopril ramipril irbesartan candesartan telmisartan antihypertens ihd t2dm dm cholesterol dyslipid phx", hypothyroidism: hashimoto tsh levothyrox thyroxine tpo thyroiditis, hemorrhagic transformation: infarct thromboly thrombect petechial mca nihss, hormone therapy: menopaus estradiol oestrogen estrogen flashes flushes tamoxifen letrozole, "-": wt cm kg bmi weight inches bsa hypertropia prism}
htn: hypertension
HUS: {hemolytic uremic syndrome: "* schistocyt shiga eculizumab", head ultrasound: ivh pvl nicu preterm germinal}
hydro: {hydronephrosis: kidney renal ureter stone calcul nephrostomy stent kub uvj vuj puj upj flank obstruct, hydrocephalus: shunt evd ventricul vp sah ivh etv icp fontanel, hydrocortisone: fludro adrenal addison cream ointment 100mg 50mg steroid stress, hydrocodone: apap norco vicodin opioid 5/325 10/325 pdmp, "-": physio pool exercise pilates aquatic gym hydrotherap}
hyperca: high calcium
hyperchol: hypercholesterolemia
hyperk: hyperkalemia
hyperlip: hyperlipidemia
hyperna: hypernatremia
hyperphos: hyperphosphatemia
hypo: {hypoglycemia: "* insulin glucose bgl bsl bm bms cbg gliclazide diabet t1dm t2dm glucagon sugar awareness", hypothyroidism: tsh levothyrox thyroxine synthroid thyroid hashimoto, hypotension: bp sbp pressor bolus postural orthostat, hypomania: manic mania bipolar elated lithium mood, "-": bowel bs sounds echoic isoechoic attenuat intense enhanc}
hypoca: low calcium
hypok: hypokalemia
hypomag: hypomagnesemia
hypomg: hypomagnesemia
hypona: hyponatremia
hypophos: hypophosphatemia
hypotn: hypotension
IBD: inflammatory bowel disease
IBS: irritable bowel syndrome
ICH: {intracerebral hemorrhage: "* ganglia lobar thalam parenchym hematoma haematoma ivh", intracranial hemorrhage: fall trauma headstrike subdural sdh fracture}
ICM: {ischemic cardiomyopathy: lvef ef cad cabg hfref icd pci gdmt, implantable cardiac monitor: linq loop cryptogenic syncop implant reveal, "-": intensive itu icu consultant registrar iodinated contrast}
IDA: {iron deficiency anemia: "* ferritin iron ferrous hb mcv microcyt ferinject", idarubicin: flag aml cytarabine fludarabine induction venetoclax}
IE: {infective endocarditis: vegetat endocard duke bacteremia bacteraemia valve tee toe ivdu pwid cultures janeway osler, infective exacerbation: copd asthma bronchiect sputum nebs wheez, "-": ifosfamide etoposide vdc ewing ratio peep}
IFG: impaired fasting glycemia
IGT: {impaired glucose tolerance: "* ogtt glucose hba1c a1c prediabet ifg", ingrown toenail: toenail hallux toe nail wedge phenol}
IGTN: ingrown toenail
IHD: {ischemic heart disease: "* angina stent cabg mi pci", intermittent hemodialysis: crrt cvvh cvvhd cvvhdf vascath ultrafilt, "-": intrahepatic duct cbd biliary dilat mrcp}
IHSS: {hypertrophic obstructive cardiomyopathy: murmur septal lvot subaortic hypertroph echo valsalva myectomy, "-": caregiver hours provider supportive services adls county social worker}
ILD: interstitial lung disease
ILI: influenza-like illness
IMB: intermenstrual bleeding
incont: {urinary incontinence: "* urin bladder urge", fecal incontinence: fecal faec stool bowel}
IPF: {idiopathic pulmonary fibrosis: "* nintedanib pirfenidone", immature platelet fraction: immature mpv}
ITP: immune thrombocytopenic purpura
IVH: {intraventricular hemorrhage: ich sah evd thalam aneurysm, neonatal intraventricular hemorrhage: preterm prematur nicu neonat germinal, intravenous hydration: hydrat}
JVD: jugular venous distention
lac: {laceration: sutur staple scalp wound repair glue cm degree perineal forehead, "-": lactate mmol vbg abg piv iv cannula 20g 18g foster lupus}
LAD: {lymphadenopathy: neck supple cervical axillar thyromeg inguinal supraclav mediastinal hilar node shotty palpable heent, left anterior descending artery: stent stenos coronar arter pci lcx rca lima cabg, left axis deviation: axis ecg ekg rbbb lafb qrs}
LAE: left atrial enlargement
LBBB: left bundle branch block
LBO: large bowel obstruction
LBP: {low back pain: "* lumbar sciatic radiat slr lifting physio", hypotension: systolic mmhg sbp midodrine postural bolus}
LBW: low birth weight
levo: {norepinephrine: pressor vaso map gtt drip shock mcg/min wean, levothyroxine: tsh hypothyroid thyroid ft4 synthroid hashimoto, levofloxacin: antibio abx pneumonia 750 750mg quinolone cap uti, "-": scolio curve cobb convex dextro thoracolumbar}
LGA: large for gestational age
LOA: {loss of appetite: appetite weight nausea lethargy low anorexi sweats, left occiput anterior: vertex cephalic labor labour station delivered, lysis of adhesions: adhesi laparo lap sbo enterotomy resect, leave of absence: leave fmla employer overnight weekend escorted, "-": assist transfers cga sba supervision mobility}
LOC: {loss of consciousness: "* fall fell head syncop collapse headstrike amnesia witness", level of consciousness: alert altered decreased reduced drowsy fluctuat avpu, laxative of choice: laxative constipat bowel senna stool colace}
LS: {lichen sclerosus: vulva vulvar clobetasol dermovate lichen labia foreskin phimosis bxo itch, Lynch syndrome: mlh1 msh2 msh6 pms2 mismatch colonoscop germline, "-": cta clear crackles wheez diminished coarse bases spine lumbar lumbosacral l5 brace lecithin}
LVDD: {diastolic dysfunction: grade dysfunction hfpef, left ventricular diastolic diameter: cm mm}
LVF: {left heart failure: "* edema oedema furosemide frusemide", left ventricular function: good normal preserved, left visual field: hemianop quadrantanop}
LVH: left ventricular hypertrophy
LVSD: left ventricular dysfunction
MALS: median arcuate ligament syndrome
MCI: {mild cognitive impairment: "* memory moca mmse amnestic dementia neuropsych", "-": casualty disaster triage radioiodine sestamibi fdg technetium}
MDD: {major depressive disorder: "* phq mood ssri sertraline recurrent gad", "-": sig dispense refill tablets maximum qty}
MDS: {myelodysplastic syndrome: "* marrow blast cytopen pancytopen azacitidine decitabine ipss transfus aml anemia anaemia dysplas haematolog hematolog", "-": updrs parkinson coordinator snf quarterly resident dosette blister compliance pharmacy}
meth: {methamphetamine: ice crystal smok stimulant cocaine amphetamin psychos uds utox ivdu snort thc marijuana, methadone: maintenance supervised mmt ost otp script pharmacy buprenorphine takeaway mls qtc, methotrexate: weekly folic rheumatoid psoria dmard sulfasalazine, "-": blue dye methylene methemoglob methaemoglob cooximet}
metro: {metronidazole: cef ceftriax cipro amox gent antibio abx tds anaerob bv 400mg, "-": hospital area train bus station health transfer}
mets: {metastatic cancer: cancer carcinoma chemo oncolog primary palliat, metabolic equivalents: exercise treadmill bruce capacity stairs}
MG: {myasthenia gravis: pyridostigmine mestinon myasthen thymect thymoma achr ptosis musk ivig diplopia fatigab bulbar, magnesium: phos replet k ca po4 lytes electrolyte mmol, Mycoplasma genitalium infection: genitalium urethritis chlamyd moxifloxacin macrolide ngu, "-": po tab tablet capsule bid tid bd tds meibom}
MI: myocardial infarction
MMF: {mycophenolate mofetil: "* tacrolimus transplant predniso lupus immunosupp cellcept 500mg", "-": mandib maxill wires elastics occlusion condylar orif archbar}
MND: {motor neurone disease: "* riluzole bulbar fascicul als", major neurocognitive disorder: neurocognit alzheim donepezil memantine}
MOH: {medication overuse headache: headache migrain triptan, major obstetric hemorrhage: postpartum pph ebl}
mono: {infectious mononucleosis: "* ebv throat tonsil pharyng monospot splenomeg strep glandular fatigue", "-": eos baso neut lymphs differential di twin chorion therapy biphasic doppler}
MPN: {myeloproliferative neoplasm: "* jak2 calr mpl polycyth thrombocyt myelofib hydroxy", "-": compensation comp employer adjuster network claim}
MR: {mitral regurgitation: valv echo murmur ventric ejection mitral tte lvef ef tr ar mvp mitraclip pansystolic holosystolic trivial psm, magnetic resonance: imag scan contrast gadolinium angiogra enterograph arthrogra t2, modified release: tablet capsule mg bd gliclazide morphine oxycodone metformin isosorbide, intellectual disability: intellectual retard developm autis guardian iq, "-": rectus recession strabism esotrop dear surgeon consultant}
MS: {multiple sclerosis: relaps demyelin neurolog optic interferon flare ocrelizumab natalizumab tysabri ocrevus fingolimod glatiramer copaxone tecfidera kesimpta rrms spms ppms edss spastic baclofen neurogenic progressive oligoclonal, mitral stenosis: valv echo murmur rheumatic diastolic gradient mitral mva, morphine: mg prn dose contin ir opioid, mental status: alert orient altered confus deliri letharg mentation, "-": qtc qrs msec rom musculoskel clubbing}
MSCC: spinal cord compression
MTX: {methotrexate: "* weekly folic rheumatoid psoria ectopic intrathecal leucovorin", mastectomy: mastectom sentinel slnb reconstruct expander axillary}
MVA: {motor vehicle accident: "* driver passenger whiplash airbag seatbelt collision", mitral valve area: cm2 mitral planimet pht gradient stenosis, "-": vacuum aspiration miscarr rpoc misoprostol abortion mpox vaccin}
MVC: {motor vehicle collision: "* driver passenger restrained airbag mph rollover", maraviroc: hiv ccr5 tropism antiretro dolutegravir darunavir, "-": voluntary contraction isometric emg dynamomet torque}
MVP: {mitral valve prolapse: "* click murmur mr leaflet echo myxomat", "-": amniotic afi pocket fetal bpp oligohydram medtronic aair}
myelo: {myelomeningocele: bifida shunt chiari neurogenic closure tethered, "-": ct contrast lumbar metamyelo promyelo bands differential}
NAS: {neonatal abstinence syndrome: neonat finnegan infant nicu baby methadone buprenorphine esc, no added salt: diet salt sodium ccho dietit meals, "-": steatosis ballooning nafld nash spray intranasal}
NASH: nonalcoholic steatohepatitis
NEAD: psychogenic nonepileptic seizure
NEC: {necrotizing enterocolitis: preterm nicu neonat pneumatosis feeds bell prematur, neuroendocrine carcinoma: neuroendo ki67 synaptophysin chromogranin etoposide differentiated, "-": classified unspecified elsewhere icd code nos}
NIDDM: non-insulin-dependent diabetes mellitus
nitro: {nitroglycerin: sl sublingual angina paste drip gtt spray patch troponin cp, nitrofurantoin: uti dysuria msu cystitis urine trimethoprim nitrite macrobid, "-": liquid cryo wart freeze keratos verruca}
NMS: {neuroleptic malignant syndrome: rigid antipsych neurolept haloperidol clozapine olanzapine ck cpk dantrolene bromocriptine hypertherm serotonin catatoni, neurally mediated syncope: syncop tilt vasovagal faint presyncop prodrom, "-": nonmotor nmss updrs pharmacist pharmacy neuromusculoskel osteopath}
NNJ: newborn jaundice
NPH: {normal pressure hydrocephalus: hydroceph shunt gait ventriculomeg incontinen dementia cognit lumbar evans, isophane insulin: insulin unit glucose lispro humulin novolin}
NSCLC: non-small cell lung cancer
NSTEMI: non-ST elevation myocardial infarction
NTG: {nitroglycerin: "* sl sublingual angina paste gtt drip cp", normal tension glaucoma: iop glaucoma latanoprost cupping rnfl disc hvf timolol}
n/v: nausea and vomiting
n/v/d: nausea / vomiting / diarrhea
NVP: {nausea and vomiting of pregnancy: pregnan gestat trimester, nevirapine: hiv}
OA: osteoarthritis
OCD: {obsessive-compulsive disorder: "* anxi depress intrusive compuls erp ritual", osteochondritis dissecans: knee condyle talus talar capitell osteochond arthroscop}
ODD: {oppositional defiant disorder: "* adhd defian conduct behavio school tantrum", "-": days even alternate numbered warfarin occasion drusen}
OE: {otitis externa: canal otomize ciprodex sofradex tragus tragal swimmer otodex kenacomb wick pinna otorrh microsuction, on examination: temp bp hr abdo sats afebrile alert obs tender looks}
OH: {orthostatic hypotension: orthostat postural midodrine fludrocortisone, occupational health: work employer, oral hygiene: plaque brush}
OHS: {obesity hypoventilation syndrome: osa obes bipap niv hypercap, open heart surgery: sternot cabg}
OHT: {ocular hypertension: iop glaucoma latanoprost, orthotopic heart transplant: transplant tacrolimus}
OIC: opioid-induced constipation
OM: {otitis media: ear tympan amoxi ears tm tms otalgia earache otoscop bulging grommet urti uri, osteomyelitis: bone foot ulcer toe metatars calcane debrid amputat vertebral dfu picc, obtuse marginal artery: lcx rca svg circumflex lad stent des lima, every morning: mane nocte bd tds mg tablet, oral mucositis: mucositis chemo radiother mouthwash melphalan stomatitis}
OME: {otitis media with effusion: "* ear ears grommet", oral morphine equivalent: opioid opiate morphine oxycodone}
OOHCA: cardiac arrest
OSA: obstructive sleep apnea
osteo: {osteomyelitis: ulcer debrid amputat probe abx antibio vanc mrsa mssa picc wound sequestr discitis, osteoarthritis: knee knees hips crepitus tkr thr osteophyt degenerat stiffness, osteoporosis: dexa dxa alendron denosumab prolia bisphosph fosamax frax fragility bmd, osteosarcoma: sarcoma chemo cisplatin doxorubicin salvage metast, "-": chiro physio massage manipulat acupunct osteopath panadol}
oxy: {oxycodone: prn 5mg 10mg ir opioid analges tylenol endone targin pdmp, oxytocin: labor labour contraction augment induction pph mu/min, oxybutynin: bladder oab urge anticholinerg detrusor incontin, "-": sats spo2 nasal cannula mask l/min}
PAC: {premature atrial contraction: "* ecg ekg holter sinus pvcs ectop", pulmonary artery catheter: swan wedge, implanted port: port accessed chemo, pressure area care: reposition turns mattress}
PAD: {peripheral arterial disease: "* claudic abi abpi angioplast bypass pulses", "-": incontinen soaked sanitary perineal lochia abd gauze directive pasp wedge}
PAF: paroxysmal atrial fibrillation
PAH: pulmonary arterial hypertension
palps: palpitations
para: {paracetamol: qds 1g ibuprofen ibu codeine analges prn overdose od nac brufen calpol, paraplegia: sci wheelchair spinal neurogenic t4 t6 t10 t12 asia, paracentesis: ascit cirrho albumin sbp saag therapeutic diagnostic lvp, "-": gravida grav gestat pregnan svd lscs edd aortic ambulance crew aide iep}
PCB: {postcoital bleeding: imb smear cervi coital speculum ectropion colposcop pmb dyspareun, "-": paracervical lidocaine block tenaculum dilator vasopressin}
PCM: {protein-energy malnutrition: malnutri nutrition dietit albumin bmi, paracetamol: qds prn 1g ibuprofen analges}
PCN: {penicillin: "* allerg rash hives anaphyl vk benzathine", percutaneous nephrostomy: nephrost hydronephro tube ureter drain exchange nephrostogram, "-": pharmacist network arrs prescriber practices hub}
PCO: {polycystic ovaries: ovar follic oligomen amenorr hirsut infertil metformin clomi letrozole pelvic, posterior capsule opacification: yag capsul iol pciol pseudophak cataract phaco glare acuity lens, "-": abg vbg ph hco3 po2 bicarb}
PCOS: polycystic ovary syndrome
PCP: {Pneumocystis pneumonia: pneumocystis pjp cd4 hiv aids atovaquone pentamidine dapsone trimoxazole septrin prophyla ppx glucan pneumonia, phencyclidine: cocaine lsd ketamine uds utox amphetamin illicit intoxicat nystagmus marijuana thc heroin, "-": "* follow followup f/u refer appointment appt dr outpatient visit office call establish"}
PD: {Parkinson disease: tremor levodopa sinemet rigid parkinson madopar careldopa beneldopa carbidopa bradykin dyskines rasagiline ropinirole rotigotine freezing dbs, peritoneal dialysis: dialys catheter esrd esrf eskd capd peritonitis, personality disorder: personalit borderline antisocial eupd dbt, progressive disease: recist restaging chemo metast}
PDA: {persistent ductus arteriosus: ductus preterm neonat nicu ligat asd vsd pfo indomethacin shunt murmur, posterior descending artery: rca svg lad coronar lcx stent cabg dominant, pathological demand avoidance: autis avoidance demand school ehcp meltdown, pancreatic ductal adenocarcinoma: pancrea whipple folfirinox gemcitabine resectab abraxane}
PDD: {pervasive developmental disorder: autis asperger nos developm asd iep aba speech, persistent depressive disorder: dysthym mdd depress phq sertraline bupropion anhedon ssri, Parkinson disease dementia: parkinson lewy dlb rivastigmine levodopa carbidopa madopar sinemet, "-": cystoscop turbt hexvix photodynamic bladder cysview}
PDR: {proliferative diabetic retinopathy: prp nvd nve vitreous retin diabet vegf laser dme npdr neovascular macul, "-": eeg hz alpha posterior rhythm background reactive brachytherapy}
PE: {pulmonary embolism: dvt embol anticoag heparin warfarin coumadin apixaban enoxaparin dimer cta angiogra thromb pleuritic dyspnea ctpa wells perc v/q vte rivaroxaban xarelto eliquis edoxaban dabigatran doac noac lmwh clexane dalteparin tinzaparin lovenox provoked unprovoked saddle segmental subsegmental submassive dyspnoea hemoptysis haemoptysis, physical examination: vital heent unremark exam, pressure equalization: tube ear, premature ejaculation: ejacul dapoxetine, preeclampsia: eclamp preeclamp proteinuria}
perf: {perforation: viscus ulcer bowel append divertic tm tympan periton pneumoperit, "-": warm cap refill crt peripher stress scan mri}
peri: {pericarditis: colchicine pleuritic rub myocarditis effusion leaning, "-": "* pad care area wound op arrest menopaus"}
PFP: {patellofemoral pain: knee patell squat stairs vmo quadricep runner taping, peripheral facial palsy: facial bell brackmann lagophthal droop forehead, "-": pelvic floor kegel continence prolapse physiotherap}
PHN: {postherpetic neuralgia: zoster shingles neuralg gabapentin pregabalin, public health nurse: nurse}
PHTN: {pulmonary hypertension: "* rvsp pasp echo pulmonary", portal hypertension: cirrho varice ascit portal splenomeg}
PICA: {pica: ice crav clay dirt chalk eating ingest iron ferritin autis nonfood, "-": aneurysm infarct cerebell vertebral artery territory aica medull wallenberg occlu basilar coil}
PID: {pelvic inflammatory disease: "* pelvic chlamyd", prolapsed intervertebral disc: disc sciatic lumbar l4 l5 radicul, primary immunodeficiency: immunodef ivig}
PIH: {gestational hypertension: pregnan gestat bp labetalol, postinflammatory hyperpigmentation: acne pigment hyperpigment}
PKD: {polycystic kidney disease: "* renal kidney cyst tolvaptan ckd esrd transplant", pyruvate kinase deficiency: pyruvate hemoly haemoly mitapivat splenect reticulocyt, paroxysmal kinesigenic dyskinesia: kinesigenic dyskines prrt2 dystoni chorea carbamazepine}
PKU: {phenylketonuria: phe phenylalanine sapropterin kuvan diet palynziq tyrosine dietit, "-": heel newborn screen nursery card drawn hearing cchd}
PMB: {postmenopausal bleeding: "* endometri pipelle hysteroscop hrt menopaus tvus spotting", polymyxin B: polymyxin acinetobacter carbapenem colistin klebsiella meropenem}
PML: {progressive multifocal leukoencephalopathy: jc jcv natalizumab tysabri hiv cd4 demyelin leukoenceph rituximab csf ocrelizumab, "-": rara apl apml atra promyelo transcript leaflet mitral prolapse flail p2}
PMR: {polymyalgia rheumatica: "* predniso steroid esr gca girdle stiffness", physical medicine and rehabilitation: physiatr rehab irf pt/ot inpatient spasticity, "-": relaxation mindful breathing grounding imagery cbt}
PMS: {premenstrual syndrome: "* menstr period", pulse motor and sensation: distal extremit splint intact}
PNA: pneumonia
PND: {paroxysmal nocturnal dyspnea: orthopnea edema palpit dyspnea orthopnoea oedema dyspnoea sob soboe doe pillow ankle chf ccf, postnasal drip: nasal sinusit throat rhin sneez flonase cobbleston antihistamin drip, postnatal depression: postnatal postpartum epds edinburgh baby mood sertraline breastfe bonding perinatal}
PNE: {primary nocturnal enuresis: enuresis bedwet wetting desmopressin alarm nights, psychogenic nonepileptic seizure: psychogenic nonepilep eeg veeg dissociat seizure, pudendal nerve entrapment: pudendal perineal alcock nantes sitting neuralg, "-": sacral neuromodulat interstim axonics lead neuroscience education}
pneumo: {pneumothorax: drain tube apical pigtail tension rib ribs decompress leak seal hemo haemo sliding, pneumonia: antibio abx consolid sputum amoxi ceftriax infiltr curb aspiration, pneumoperitoneum: veress hasson insufflat trocar laparoscop perforat, "-": vaccin vax shot jab prevnar pneumovax immuniz immunis strep antigen legionella myco kleb}
PNH: {paroxysmal nocturnal hemoglobinuria: "* eculizumab ravulizumab clone hemoly haemoly aplastic flaer", periventricular nodular heterotopia: heterotop periventric flna epilep seizure nodular}
POTS: postural orthostatic tachycardia syndrome
PPH: {postpartum hemorrhage: "* deliver ebl atony oxytocin synto placenta", primary pulmonary hypertension: pulmonary bosentan epoprostenol sildenafil treprostinil rvsp, "-": stapled haemorrhoid hemorrhoid whipple psychiatr psycholog suicid therapist counsel inpatient}
PPM: {permanent pacemaker: "* pacing paced chb block dual chamber lead interrogat sss insitu situ", primary progressive multiple sclerosis: ocrelizumab ocrevus edss demyelin sclerosis spastic, "-": nitric ino monoxide fluoride toothpaste methane}
PRB: rectal bleeding
PRED: {prednisone: "* taper burst mg 5mg 10mg 20mg 40mg 60mg steroid wean course", "-": fev1 fvc dlco tlc predicted spirometr pefr}
pre-dm: prediabetes
predm: prediabetes
presyn: presyncope
PSC: {primary sclerosing cholangitis: cholang mrcp ercp colitis uc ibd biliary strictur alp liver urso cirrho crohn, posterior subcapsular cataract: cataract lens ns nsc cortical glare phaco iol acuity ou od os, "-": pediatric checklist questionnaire canal bppv hallpike epley}
PSP: {progressive supranuclear palsy: gaze parkinson supranuc, primary spontaneous pneumothorax: pneumothor drain pleur}
psychoed: psychoeducation
PTL: {preterm labor: "* contraction gestat ffn tocoly betamethasone pprom", "-": tubal ligation sterili salpingect waiting tracking}
PTSD: post-traumatic stress disorder
PTX: {pneumothorax: "* cxr tube drain apical pigtail rib", paclitaxel: carboplatin cbdca chemo cycle taxol gemcitabine, parathyroidectomy: pth parathyroid hyperparathyroid adenoma hungry cinacalcet}
PUD: peptic ulcer disease
PV: {polycythemia vera: jak2 venesect phlebotom hydroxyurea hydroxycarbamide ruxolitinib polycyth erythrocyt mpn hematocrit haematocrit myelofib, pemphigus vulgaris: pemphig desmoglein blister bullae erosions nikolsky, pityriasis versicolor: versicolor hypopigment ketoconazole selenium malassezia scaly, "-": bleed spotting discharge loss speculum pessary exam portal pulmonary pulmonic valve vein esr viscosity}
PVC: premature ventricular contraction
PVCs: premature ventricular contraction
PVD: {peripheral vascular disease: "* claudic abpi abi pulses angioplast amputat", posterior vitreous detachment: retin eye floater flashes weiss vitreous shafer photopsia macula ou}
pyelo: {acute pyelonephritis: "* flank fever uti cva loin ceftriax cipro dysuria", "-": retrograde antegrade pyeloplasty pyelogram puj upj cysto}
RA: {rheumatoid arthritis: methotrex joint arthri rheum plaquenil prednisone prednisolone mtx hydroxychloroquine sulfasalazine leflunomide dmard seropos seroneg ccp synovitis etanercept adalimumab humira tocilizumab das28 flare, room air: sat spo2 o2 sats satting saturat sao2 rr weaned obs, right atrium: echo ventric rv la ivc tricuspid pcwp lead appendage dilated, "-": radial renal artery regional anaesthe anesthe}
RBBB: right bundle branch block
RBD: {REM sleep behavior disorder: "* dream enact parkinson lewy melatonin clonazepam polysomn", "-": spike antibod sars covid titer titre}
RCC: {renal cell carcinoma: "* nephrect renal kidney", red cell count: mcv mch hct, Rathke cleft cyst: pituitar sella rathke}
RFM: decreased fetal movement
rhabdo: {rhabdomyolysis: "* ck cpk myoglobin aki fluids statin lie", rhabdomyosarcoma: embryonal alveolar sarcoma vincristine chemo tumor tumour}
RHD: {rheumatic heart disease: rheumatic mitral valv benzathine bicillin arf, right hand dominant: hand wrist finger shoulder}
RHF: right-sided heart failure
rhino: {rhinovirus infection: entero rvp pcr viral swab rsv adeno npa, "-": septo septum cosmetic rocket epistax packing rapid}
RLS: {restless legs: "* ropinirole pramipexole", right-to-left shunt: bubble pfo}
ROP: {retinopathy of prematurity: retin zone prematur preterm nicu ophthal laser bevacizumab bpd eye eyes, right occiput posterior: labor labour station cervix vertex cephalic forceps ventouse position}
RSD: {reflex sympathetic dystrophy: "* crps allodyn sympathetic stellate burning gabapentin", "-": rejection adhd dysphoria sensitiv criticism neurodiver}
RVH: {right ventricular hypertrophy: "* ecg ekg echo", renovascular hypertension: renovasc renin fibromuscular}
SAB: {spontaneous abortion: miscarr pregnan gravida tab ectopic hcg trimester misoprostol g2 g3 g4 svd nsvd, Staphylococcus aureus bacteremia: mssa mrsa aureus cultures bacteremia bacteraemia cefazolin flucloxacillin vancomycin endocard daptomycin, "-": spinal bupivacaine anesthe anaesthe intrathecal whitacre sprotte block safeguard}
SAH: subarachnoid hemorrhage
sarc: {sarcoidosis: hilar granulom ace predniso pulmonary uveitis, sarcoma: resect chemo metast tumor tumour doxorubicin}
SBO: small bowel obstruction
SBP: {spontaneous bacterial peritonitis: ascit paracent cirrho periton tap prophyl ppx pmn varice lactulose meld, "-": mmhg hypotens bp goal target systolic pressor dbp map hold 90 100 140 160}
SCD: {sickle cell disease: sickle hbss hbsc hydroxyurea hydroxycarbamide voc crisis priapism, sudden cardiac death: sudden icd fhx fh hcm brugada lqts arrhythm, sequential compression device: prophyla ppx dvt vte sqh lovenox boots, subacute combined degeneration: b12 nitrous dorsal propriocep methylmalon romberg, "-": subjective memory moca diet carbohydrate crohn}
SCH: {subconjunctival hemorrhage: eye conjunctiv, subclinical hypothyroidism: tsh, subchorionic hematoma: pregnan gestat}
schiz: schizophrenia
schizo: {schizophrenia: paranoid clozapine depot chronic psychos antipsych voices, schizoaffective disorder: affective bipolar manic mania lithium valproate}
SCID: {severe combined immunodeficiency: "* immun transplant", structured clinical interview: dsm interview}
SDH: {subdural hematoma: "* fall midline burr craniot neurosurg convexity", "-": sdhb paragangli pheochrom phaeochrom succinate determinants housing insecurity}
SGA: {small for gestational age: gestat birth fetal foetal centile infant efw fgr iugr doppler baby, supraglottic airway: airway igel lma intubat ett induction, "-": antipsych metabolic olanzapine quetiapine malnutri malnourish dietit nutrition}
SI: {suicidal ideation: hi depress psych mood homicid suicid dsh harm intent passive overdose avh phq hopeless sib anhedon, sacroiliac: joint faber lumbar buttock inject gaenslen sacrum, "-": intercourse upsi condom contracept dyspareun postcoital}
SJS: {Stevens-Johnson syndrome: "* ten rash mucos blister allerg lamotrigine slough", Sjogren syndrome: sicca sjogren ssa ssb ro schirmer xerostom}
SK: {seborrheic keratosis: stuck waxy cryo sebor nevi lentig naevi warty dermoscop angioma, streptokinase: thromboly stemi fibrinoly reperfus million lysis}
SLE: {systemic lupus erythematosus: "* lupus hydroxychloroquine", slit lamp examination: slit cornea conjunctiv}
sob: shortness of breath
SSI: {surgical site infection: wound incision purulen, sliding scale insulin: insulin glucose lantus glargine diabet, supplemental security income: income disabil}
SSS: {sinus node dysfunction: pacemaker ppm brady pause}
STD: {sexually transmitted disease: "* sexual chlamyd gonorr", ST depression: ecg ekg twi ste troponin v2 v3 v4 v5 v6 avf avl}
STE: {ST elevation: "* ecg ekg stemi twi std reciprocal troponin leads", "-": suite street avenue blvd fax speckle strain}
STEMI: ST elevation myocardial infarction
STI: {sexually transmitted infection: "* sexual chlamyd gonorr condom swab partner discharge screen", soft tissue injury: sprain ankle wrist knee shoulder elbow fractur xray xr bony rice fell fall twist physio bruis}
SUD: {substance use disorder: "* opioid alcohol cocaine relapse sober buprenorphine", "-": emdr distress exposure hierarchy rating desensit}
SUI: {stress urinary incontinence: "* leak cough sneez pelvic sling urge pads", "-": datix incident investigation untoward candour governance}
SVE: {premature atrial contraction: holter ectop ecg, sterile vaginal examination: cervi station effac}
SVT: {supraventricular tachycardia: "* adenosine palpit ablation", superficial vein thrombosis: saphen thrombophleb phlebitis varicos gsv dvt duplex uss calf}
sz: {seizure: "* epilep keppra levetiracetam", schizophrenia: clozapine psychos antipsych}
T1DM: type 1 diabetes mellitus
T2DM: type 2 diabetes mellitus
TACHY: {tachycardia: "* hr bpm sinus pulse ecg ekg rhythm", tachypnea: rr retraction grunting recession wob flaring}
TB: {tuberculosis: "* quantiferon igra mantoux ppd latent afb isoniazid", "-": ast alt alp bili db lft lfts albumin}
TBI: {traumatic brain injury: "* head concuss gcs pta contusion craniect", total body irradiation: transplant conditioning gy cgy fludarabine cyclophosph, "-": toe brachial abi abpi claudic waveform}
TGN: {tic douloureux: "* facial carbamazepine trigeminal v2 v3 mvd", "-": azathioprine mercaptopurine thiopurine mmp metabolite tpmt}
TIA: transient ischemic attack
TIC: {tic disorder: tourette vocal motor blink adhd ocd guanfacine clonidine grimac, tachycardia-induced cardiomyopathy: lvef ef af flutter cardiover cardiomyop ablat, trauma-induced coagulopathy: teg rotem mtp fibrinogen txa coagulop, diverticulum: colonoscop sigmoid colon divertic zenker cecum caecum, "-": informed aces approach principles safety sensitive}
TICS: {tic disorder: tourette vocal motor blink adhd ocd guanfacine clonidine grimac stimulant, diverticulosis: colonoscop sigmoid colon divertic polyp hemorrhoid haemorrhoid scattered, "-": telephone interview score cognitive mmse moca}
TMD: temporomandibular joint disorder
TOA: tubo-ovarian abscess
TOF: {Fallot tetralogy: fallot rvot vsd pulmonary, tracheoesophageal fistula: atresia esophag oesophag, train of four: twitch rocuronium}
toxo: {toxoplasmosis: "* igg igm pyrimethamine sulfadiazine cd4 enhancing chorioretin", "-": overdose poisons ingestion antidote toxbase toxicolog}
TPA: {alteplase: "* stroke nihss thromboly lytic window bolus dornase cathflo", "-": syphilis rpr vdrl treponem tppa serolog administrator insurance}
TR: {tricuspid regurgitation: valv echo murmur ventric tricuspid tte rvsp pasp lvef ef mr trivial tapse vmax, "-": band radial deflat hemostasis haemostasis nodule tirads ketones leuk}
trach: {tracheostomy: "* shiley decannul cuff collar peg stoma suction", "-": midline central deviat tug supple thyromeg}
TTP: {thrombotic thrombocytopenic purpura: adamts schistocyt plasmapher plex caplacizumab maha plasmic hus thrombocytopen hemoly haemoly, tenderness to palpation: abd soft palpat rebound guarding exam rom swelling midline paraspinal joint rlq ruq llq epigastr}
UC: {ulcerative colitis: colon colit mesalamine diarrhea flare mesalazine diarrhoea pentasa asacol octasa salofalk ibd crohn colectomy proctitis pancolitis calprotectin infliximab vedolizumab azathioprine psc, urothelial carcinoma: urothel turbt bcg cystoscop, urgent care: urgent, uterine contractions: contraction toco fhr, universal credit: credit benefit}
UI: {urinary incontinence: urin bladder urge pads continen}
URI: upper respiratory infection
URTI: upper respiratory infection
uti: urinary tract infection
UTIs: urinary tract infection
UUI: urge urinary incontinence
VEB: premature ventricular contraction
vert: {vertigo: dizz spinning bppv nystagmus hallpike tinnitus, "-": artery carotid basilar dissect stenos body compression antegrade}
VF: {ventricular fibrillation: arrest shock defib cpr vt rosc icd ohca amiodarone, visual field: eye eyes glaucoma humphrey iop acuity}
VH: {visual hallucinations: ah si hi mse delusion paranoi psychos psychot hallucinat voices lewy stimuli seeing, vitreous hemorrhage: vitre pdr retin floater prp ppv fundus nvd vegf tamponade, ventral hernia: hernia mesh reducible incisional bulge incarcerat, "-": hysterectomy prolapse colporrhaphy bso vault sacrospinous herick}
vit d def: vitamin D deficiency
VOC: {sickle cell crisis: sickle scd hbss}
VPB: premature ventricular contraction
VSD: ventricular septal defect
VT: {ventricular tachycardia: "* icd amiodarone sustained monomorph polymorph vf ablat", tidal volume: peep fio2 ml/kg simv prvc plateau vent, "-": grommet myringot ear ears adenoid otitis}
VVC: vulvovaginal candidiasis
VVS: {vasovagal syncope: syncop faint tilt prodrom lighthead collapse, vulvar vestibulitis: vulva vestibul dyspareun vulvodyn introit tampon, "-": afebrile vitals stable nad obs tolerating}

Advair: fluticasone / salmeterol
Aggrenox: aspirin / dipyridamole
Augmentin: amoxicillin / clavulanic acid
Bactrim: sulfamethoxazole / trimethoprim
Bactrim DS: sulfamethoxazole / trimethoprim
Adderall: amphetamine / dextroamphetamine
Cetacaine: benzocaine / tetracaine
Maxitrol: dexamethasone / neomycin
Neosporin: neomycin / bacitracin
TobraDex: tobramycin / dexamethasone
co-amoxiclav: amoxicillin / clavulanic acid
Combivent: ipratropium / albuterol
Darvocet: propoxyphene / acetaminophen
DuoNeb: ipratropium / albuterol
Dyazide: hydrochlorothiazide / triamterene
Entresto: sacubitril / valsartan
Hyzaar: losartan / hydrochlorothiazide
Lorcet: hydrocodone / acetaminophen
Lortab: hydrocodone / acetaminophen
Lotrel: amlodipine / benazepril
Maxzide: hydrochlorothiazide / triamterene
Norco: hydrocodone / acetaminophen
Percocet: oxycodone / acetaminophen
Septra: sulfamethoxazole / trimethoprim
Sinemet: levodopa / carbidopa
Suboxone: buprenorphine / naloxone
Symbicort: budesonide / formoterol
TMP-SMX: sulfamethoxazole / trimethoprim
Tylox: oxycodone / acetaminophen
Unasyn: ampicillin / sulbactam
Vicodin: hydrocodone / acetaminophen
Vytorin: ezetimibe / simvastatin
Zosyn: piperacillin / tazobactam
