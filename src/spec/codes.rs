//! The findings that an analysis can raise and a spec can waive.

use crate::text::{Phrase, phrase};

macro_rules! codes {
    ($($variant:ident $key:literal $english:literal $portuguese:literal,)*) => {
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, serde::Serialize)]
        #[serde(rename_all = "snake_case")]
        pub enum Code {
            $($variant,)*
        }

        impl Code {
            pub const ALL: [Self; [$($key),*].len()] = [$(Self::$variant),*];
            pub const KEYS: [&'static str; Self::ALL.len()] = [$($key),*];

            /// What is examined, whatever the outcome.
            pub fn subject(self) -> Phrase {
                match self {
                    $(Self::$variant => phrase!($english, $portuguese),)*
                }
            }
        }
    };
}

codes! {
    FewSpecimens "few_specimens" "Sample size" "Tamanho da amostra",
    PoorFit "poor_fit" "Goodness of fit" "Aderência",
    Outlier "outlier" "Outliers" "Valores atípicos",
    SecondPopulation "second_population" "Second population" "Segunda população",
    BatchesDiffer "batches_differ" "Batches" "Lotes",
    SizeEffectMismatch "size_effect_mismatch" "Size effect" "Efeito de tamanho",
    LargeSizeRatio "large_size_ratio" "Size ratio" "Razão de tamanhos",
    FlawsAssumed "flaws_assumed" "Kind of flaw" "Tipo de defeito",
    NoConfidenceBound "no_confidence_bound" "Confidence bound" "Limite de confiança",
    CriterionMatters "criterion_matters" "Multiaxial criterion" "Critério multiaxial",
    AssumptionMatters "assumption_matters" "Assumptions" "Hipóteses",
    CoarseMesh "coarse_mesh" "Mesh" "Malha",
    SeveralMaterials "several_materials" "Materials in the mesh" "Materiais na malha",
    FormulaRange "formula_range" "Range of the formula" "Validade da fórmula",
    ProofBelowService "proof_below_service" "Proof level" "Nível da prova",
    ProofAssumedInert "proof_assumed_inert" "Crack growth in the proof test" "Crescimento de trincas na prova",
    LowProofYield "low_proof_yield" "Proof yield" "Rendimento da prova",
    NotInert "not_inert" "Inert strength" "Resistência inerte",
    NoInertSeries "no_inert_series" "Inert series" "Série inerte",
    NoLife "no_life" "Time under load" "Tempo sob carga",
    CyclicFatigue "cyclic_fatigue" "Cyclic fatigue" "Fadiga cíclica",
    ImplausibleValue "implausible_value" "Magnitudes" "Ordens de grandeza",
    DoubtfulData "doubtful_data" "Reading of the data" "Leitura dos dados",
}

impl Code {
    pub fn key(self) -> &'static str {
        Self::KEYS[self as usize]
    }
}
